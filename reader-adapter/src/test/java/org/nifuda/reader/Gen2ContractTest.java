package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.nifuda.reader.Tags.content;
import static org.nifuda.reader.Tags.find;
import static org.nifuda.reader.Tags.ucode;
import static org.nifuda.reader.Tags.withUcode;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.Tls;
import org.nifuda.reader.TagAccess.LockField;
import org.nifuda.reader.TagAccess.Privilege;
import org.nifuda.reader.TagException.Reason;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;

/** What every LLRP reader must do with Gen2 tags, beyond the common contract. */
@ParameterizedClass
@MethodSource("readers")
class Gen2ContractTest {
  private static final org.nifuda.emulator.Bank EMULATED_USER = org.nifuda.emulator.Bank.USER;

  private static final Tls TLS = Tls.selfSigned();

  @Parameter(0)
  Profile profile;

  @Parameter(1)
  String scheme;

  private LlrpEmulator emulator;
  private TagReader reader;

  static Stream<Arguments> readers() {
    return Stream.of(Profile.values())
        .flatMap(it -> Stream.of(Arguments.of(it, "llrp"), Arguments.of(it, "llrps")));
  }

  @BeforeEach
  void connect() throws Exception {
    LlrpEmulator.Builder builder = LlrpEmulator.builder().profile(profile);
    boolean secure = scheme.equals("llrps");
    emulator = (secure ? builder.tls(TLS) : builder).start();
    reader =
        TagReader.open(
            emulator.address() + "?antennas=1" + (secure ? "&pin=" + TlsTest.pin(TLS) : ""));
  }

  @AfterEach
  void leavesNoSpecBehind() {
    reader.close();
    assertThat(emulator.roSpecIds()).isEmpty();
    assertThat(emulator.accessSpecIds()).isEmpty();
    emulator.close();
  }

  private Gen2Tag place(Gen2Tag tag) {
    emulator.field().add(tag);
    return tag;
  }

  @Test
  void saysWhatEachTagHoldsThoughAllShareAnEpc() throws Exception {
    Gen2Tag monza = place(withUcode(Chip.MONZA_4QT, 1));
    Gen2Tag shortTid = place(withUcode(Chip.UCODE_G2XM, 2));
    Gen2Tag blank = place(Gen2Tag.of(Chip.HIGGS_3, 3));
    Gen2Tag small = place(Gen2Tag.of(Chip.MONZA_R6, 4));
    Gen2Tag lateData =
        place(Gen2Tag.of(Chip.M781, 5).withUserMemory(Octets.parse("00".repeat(63) + "01")));
    Gen2Tag lateUcode =
        place(
            Gen2Tag.of(Chip.UCODE_7XM, 6)
                .withUserMemory(
                    Octets.parse(
                        "02 01 6B 61 50" + "41".repeat(0x50) + "62 10" + ucode(6) + "00")));
    Gen2Tag cut = place(Gen2Tag.of(Chip.MONZA_4QT, 7).withUserMemory(Octets.parse("02016B620F")));
    emulator.field().tags().forEach(tag -> tag.withEpc(Tags.SHARED_EPC));

    List<Tag> tags = reader.inventory();

    assertThat(tags).hasSize(7).allMatch(tag -> tag.id().serialised());
    assertThat(find(tags, monza).ucode()).contains(ucode(1));
    assertThat(find(tags, monza).chip()).isEqualTo("Impinj Monza 4QT");
    assertThat(find(tags, monza).sighting().antennas()).containsExactly(1);
    assertThat(find(tags, shortTid).ucode()).contains(ucode(2));
    assertThat(content(find(tags, blank))).isEqualTo(new Content.Blank());
    assertThat(find(tags, small).memory()).isInstanceOf(Memory.TooSmall.class);
    assertThat(content(find(tags, lateData))).isInstanceOf(Content.Foreign.class);
    assertThat(find(tags, lateUcode).ucode()).contains(ucode(6));
    assertThat(content(find(tags, cut))).isInstanceOf(Content.Malformed.class);
  }

  @Test
  void probesChipsThatAreNotInTheTable() throws Exception {
    Gen2Tag large =
        place(Gen2Tag.of(Chip.custom("a", Octets.parse("E28AB001 2000"), 6, 96, 304), 1));
    Gen2Tag small =
        place(Gen2Tag.of(Chip.custom("b", Octets.parse("E28AB002 2000"), 6, 96, 208), 2));
    Gen2Tag longSerial =
        place(withUcode(Chip.custom("c", Octets.parse("E28AB003 6000"), 8, 96, 256), 3));
    Gen2Tag noSerial = place(withUcode(Tags.NO_SERIAL, 4));

    List<Tag> tags = reader.inventory();

    assertThat(tags).hasSize(4);
    assertThat(((Memory.Image) find(tags, large).memory()).octets()).isEqualTo(Octets.zeros(38));
    assertThat(find(tags, small).memory())
        .isEqualTo(new Memory.TooSmall("the chip has 26 octets of user memory; a ucode needs 27"));
    assertThat(find(tags, longSerial).id().serialised()).isTrue();
    assertThat(find(tags, longSerial).ucode()).contains(ucode(3));
    assertThat(find(tags, noSerial).id().serialised()).isFalse();
    assertThat(find(tags, noSerial).ucode()).contains(ucode(4));
  }

  @Test
  void readsAndWritesEachBankOfOneChosenTag() throws Exception {
    Gen2Tag other = place(Gen2Tag.of(Chip.UCODE_7XM_2K, 1).withEpc(Tags.SHARED_EPC));
    Gen2Tag chosen = place(Gen2Tag.of(Chip.UCODE_7XM_2K, 2).withEpc(Tags.SHARED_EPC));
    TagAccess tag = reader.access(find(reader.inventory(), chosen));
    Octets data = Octets.parse("80FF0001".repeat(40));

    tag.write(Bank.USER, 2, data);
    tag.write(Bank.EPC, 4, Octets.parse("ABCD"));
    tag.write(Bank.RESERVED, 0, Octets.parse("F1F2F3F4"));

    assertThat(chosen.memory(EMULATED_USER).slice(2, 162)).isEqualTo(data);
    assertThat(chosen.epc()).hasToString("ABCD33B2DDD9014000000000");
    assertThat(other.memory(EMULATED_USER)).isEqualTo(Octets.zeros(256));
    assertThat(other.epc()).isEqualTo(Tags.SHARED_EPC);
    assertThat(tag.read(Bank.USER, 2, 160)).isEqualTo(data);
    assertThat(tag.read(Bank.TID, 0, 12)).isEqualTo(chosen.tid());
    assertThat(tag.read(Bank.RESERVED, 0, 8)).hasToString("F1F2F3F400000000");
    assertThat(tag.size(Bank.USER)).isEqualTo(256);
  }

  @Test
  void locksBehindAPasswordAndKills() throws Exception {
    Gen2Tag emulated =
        place(
            Gen2Tag.of(Chip.MONZA_4QT, 1)
                .withAccessPassword(0xCAFEBABE)
                .withKillPassword(0x80000001));
    TagAccess open = reader.access(reader.inventory().get(0));
    TagAccess secured = open.withAccessPassword(Octets.parse("CAFEBABE"));

    secured.lock(LockField.USER, Privilege.LOCK);
    assertThat(
            catchThrowableOfType(
                    TagException.class, () -> open.write(Bank.USER, 0, Octets.parse("11112222")))
                .reason())
        .isEqualTo(Reason.LOCKED);
    secured.write(Bank.USER, 2, Octets.parse("333344445555"));
    assertThat(emulated.memory(EMULATED_USER).slice(0, 8)).hasToString("0000333344445555");

    secured.lock(LockField.USER, Privilege.PERMALOCK);
    assertThat(emulated.isPermalocked(EMULATED_USER)).isTrue();
    open.kill(Octets.parse("80000001"));
    assertThat(emulated.isKilled()).isTrue();
    assertThat(reader.inventory()).isEmpty();
  }

  @Test
  void leavesNoWriteWaitingForATagThatHasGone() throws Exception {
    Gen2Tag emulated = place(Gen2Tag.of(Chip.MONZA_4QT, 1));
    TagAccess tag = reader.access(reader.inventory().get(0));
    emulator.field().remove(emulated);

    assertThat(
            catchThrowableOfType(
                    TagException.class, () -> tag.write(Bank.USER, 0, Octets.parse("1111")))
                .reason())
        .isEqualTo(Reason.ABSENT);
    assertThat(emulator.accessSpecIds()).isEmpty();
    place(emulated);
    assertThat(content(reader.inventory().get(0))).isEqualTo(new Content.Blank());
  }

  @Test
  void writesATagWithNoSerialNumberOnlyWhileItIsAlone() throws Exception {
    Gen2Tag emulated = place(Gen2Tag.of(Tags.NO_SERIAL, 1));
    Gen2Tag other = place(Gen2Tag.of(Chip.MONZA_R6, 2));
    TagAccess tag = reader.access(find(reader.inventory(), emulated));

    assertThat(
            catchThrowableOfType(
                    TagException.class, () -> tag.write(Bank.USER, 0, Octets.parse("1111")))
                .reason())
        .isEqualTo(Reason.NOT_ALONE);
    assertThat(emulated.memory(EMULATED_USER).isAll(0)).isTrue();
    emulator.field().remove(other);
    tag.write(Bank.USER, 2, Octets.parse("2222"));
    assertThat(tag.read(Bank.USER, 0, 4)).hasToString("00002222");
  }

  @Test
  void aLookAlikeThatDiffersPastTheRecordIsNotWrittenMidway() throws Exception {
    Gen2Tag first = place(Gen2Tag.of(Tags.NO_SERIAL, 1));
    TagAccess tag = reader.access(find(reader.inventory(), first));
    tag.write(Bank.USER, 2, Octets.parse("2222"));
    emulator.field().remove(first);
    Octets held = Octets.parse("00002222" + "00".repeat(58) + "ABCD");
    Gen2Tag twin = place(Gen2Tag.of(Tags.NO_SERIAL, 1).withUserMemory(held));

    assertThat(
            catchThrowableOfType(
                    TagException.class, () -> tag.write(Bank.USER, 4, Octets.parse("3333")))
                .reason())
        .isEqualTo(Reason.NOT_ALONE);
    assertThat(twin.memory(EMULATED_USER)).isEqualTo(held);
  }
}
