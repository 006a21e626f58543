package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;
import static org.nifuda.reader.Tags.content;
import static org.nifuda.reader.Tags.ucode;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.reader.Site.Placed;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;

/** What every reader must do through the common interface. */
@ParameterizedClass
@MethodSource("readers")
class ReaderContractTest {
  private static final String ROOT = "06 0283388C9C2F";

  @Parameter(0)
  Enum<?> profile;

  @Parameter(1)
  String transport;

  private final List<ReaderEvent> events = new CopyOnWriteArrayList<>();
  private Site site;
  private TagReader reader;

  static Stream<Arguments> readers() {
    return Stream.concat(
        Stream.of(Profile.SPEEDWAY, Profile.STRICT).map(it -> Arguments.of(it, "tcp")),
        Stream.of(HfProfile.values())
            .flatMap(it -> Stream.of(Arguments.of(it, "pty"), Arguments.of(it, "tcp"))));
  }

  @BeforeEach
  void connect() throws Exception {
    site =
        profile instanceof HfProfile hf
            ? new Site.Hf(HfRig.builder(hf, transport).start(), new AtomicInteger())
            : new Site.Uhf(
                LlrpEmulator.builder().profile((Profile) profile).start(), new AtomicInteger());
    reader = TagReader.open(site.address(), events::add);
  }

  @AfterEach
  void close() {
    if (reader != null) {
      reader.close();
      site.close();
    }
  }

  @Test
  void saysWhatEachTagHolds() throws Exception {
    assertThat(reader.inventory()).isEmpty();
    Placed plain = site.place(2, ROOT + "62 10" + ucode(1) + "00");
    Placed late = site.place(2, "01 6B 61 50" + "41".repeat(0x50) + "62 10" + ucode(2) + "00");
    Placed followed = site.place(2, ROOT + "62 10" + ucode(3) + "63 28" + "42".repeat(0x28) + "00");
    Placed blank = site.place(0, "");
    Placed lateData = site.place(0, "00".repeat(100) + "01");
    Placed library = site.place(6, "11 03 01E240 00");
    Placed cut = site.place(2, "01 6B 62 0F");
    Placed unfit = site.placeUnfit();

    List<Tag> tags = reader.inventory();

    assertThat(tags).hasSize(8).allMatch(tag -> tag.id().serialised() && tag.chip() != null);
    assertThat(plain.in(tags).ucode()).contains(ucode(1));
    assertThat(late.in(tags).ucode()).contains(ucode(2));
    assertThat(followed.in(tags).ucode()).contains(ucode(3));
    assertThat(((Memory.Image) followed.in(tags).memory()).octets().toString())
        .contains("42".repeat(0x28));
    assertThat(content(blank.in(tags))).isEqualTo(new Content.Blank());
    assertThat(content(lateData.in(tags))).isInstanceOf(Content.Foreign.class);
    assertThat(((Memory.Image) library.in(tags).memory()).dsfid()).isEqualTo(6);
    assertThat(content(cut.in(tags))).isInstanceOf(Content.Malformed.class);
    assertThat(unfit.in(tags).memory()).isInstanceOf(Memory.TooSmall.class);
  }

  @Test
  void readsAndWritesTheChosenTagAlone() throws Exception {
    Placed other = site.place(0, "");
    Placed chosen = site.place(0, "");
    TagAccess tag = reader.access(chosen.in(reader.inventory()));
    Octets data = Octets.parse("80FF0001 01020304".repeat(12));

    tag.requireWritable(Bank.USER, 4, data.length());
    tag.write(Bank.USER, 4, data);

    assertThat(chosen.memory().get().slice(0, 104)).hasToString("00000000" + data + "00000000");
    assertThat(other.memory().get().isAll(0)).isTrue();
    assertThat(tag.read(Bank.USER, 4, 96)).isEqualTo(data);
    assertThat(tag.size(Bank.USER)).isEqualTo(chosen.memory().get().length());
    assertThatIllegalArgumentException().isThrownBy(() -> tag.read(Bank.USER, 1, 4));
  }

  @Test
  void writesNothingToATagThatHasGoneOrOneInItsPlace() throws Exception {
    Placed gone = site.place(0, "");
    TagAccess tag = reader.access(reader.inventory().get(0));
    gone.leave().run();
    Placed other = site.place(0, "");

    TagException failure =
        catchThrowableOfType(
            TagException.class, () -> tag.write(Bank.USER, 0, Octets.parse("11112222")));

    assertThat(failure.reason()).isIn(TagException.Reason.ABSENT, TagException.Reason.NO_ANSWER);
    gone.comeBack().run();
    assertThat(reader.inventory())
        .map(Tags::content)
        .containsExactly(new Content.Blank(), new Content.Blank());
    assertThat(other.memory().get().isAll(0)).isTrue();
  }

  @Test
  void aPermalockedTagRefusesAWrite() throws Exception {
    Placed placed = site.place(0, "");
    TagAccess tag = reader.access(reader.inventory().get(0));

    tag.lock(TagAccess.LockField.USER, TagAccess.Privilege.PERMALOCK);

    assertThat(
            catchThrowableOfType(
                    TagException.class, () -> tag.write(Bank.USER, 8, Octets.parse("11112222")))
                .reason())
        .isEqualTo(TagException.Reason.LOCKED);
    assertThat(placed.memory().get().isAll(0)).isTrue();
  }

  @Test
  void comesBackAfterALostLinkButNotAfterClosing() throws Exception {
    Placed placed = site.place(2, ROOT + "62 10" + ucode(1) + "00");
    TagAccess tag = reader.access(reader.inventory().get(0));

    site.cut();
    await().until(() -> !reader.isConnected());
    assertThat(catchThrowableOfType(ReaderException.class, reader::inventory).reason())
        .isEqualTo(ReaderException.Reason.LINK_LOST);
    assertThat(reader.awaitReady(Duration.ofMinutes(1))).isTrue();

    assertThat(tag.read(Bank.USER, 0, 28)).isEqualTo(placed.memory().get().slice(0, 28));
    assertThat(reader.info()).isNotEmpty();
    reader.close();
    assertThat(events).first().isInstanceOf(ReaderEvent.LinkLost.class);
    assertThat(events).last().isInstanceOf(ReaderEvent.LinkRestored.class);
    assertThat(catchThrowableOfType(ReaderException.class, reader::inventory).reason())
        .isEqualTo(ReaderException.Reason.CLOSED);
  }
}
