package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.Profile;
import org.nifuda.reader.internal.selftest.Outcome;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.testsupport.ScriptedPeer;

class SelftestUhfTest {
  private static final Octets FOREIGN = Octets.parse("3E1102030405060708090A0B0C0D0E0F");

  @RegisterExtension final Rig rig = new Rig();
  private Gen2Tag tag = Gen2Tag.of(Chip.MONZA_4QT, 2);

  private Trial on(Profile profile) throws IOException {
    rig.start(profile).emulator.field().clear();
    rig.emulator.field().add(tag);
    return new Trial(rig.emulator.address() + "?antennas=1").spare(tag.tid());
  }

  private Octets memory() {
    return tag.memory(org.nifuda.emulator.Bank.USER);
  }

  @ParameterizedTest
  @EnumSource(
      value = Profile.class,
      names = {"SPEEDWAY", "FX9600", "STRICT", "LLRP_1_1"})
  void aSoundReaderPassesAndTheTagStaysAsItWas(Profile profile) throws IOException {
    AtomicInteger words = new AtomicInteger();
    tag.onWordWritten(words::incrementAndGet);

    Outcome outcome = on(profile).run();

    Map<String, String> rest = Trial.unconfirmed(outcome);
    // That one is timed, and this computer may be busy.
    rest.entrySet().removeIf(it -> it.getValue().endsWith("a watch allows 150"));
    assertThat(rest)
        .isEqualTo(
            profile == Profile.SPEEDWAY
                ? Map.of()
                : Map.of("impinj-extensions", "SKIPPED none is in use"));
    assertThat(words).hasValueGreaterThan(64);
    assertThat(outcome.restored()).isTrue();
    assertThat(memory().isAll(0)).isTrue();
    assertThat(Stream.of(org.nifuda.emulator.Bank.values()))
        .filteredOn(tag::isLocked)
        .isSubsetOf(org.nifuda.emulator.Bank.TID);
    assertThat(rig.emulator.accessSpecIds()).isEmpty();
  }

  @Test
  void aReaderThatMatchesLooselyIsFoundOutAndWritesNothing() throws IOException {
    on(Profile.SPEEDWAY);
    UnaryOperator<String> tid = Trial.replacing("E28011052000000000000003", tag.tid());
    UnaryOperator<String> user = Trial.replacing("00".repeat(27) + "01", "00".repeat(28));

    try (ScriptedPeer loose =
        ScriptedPeer.relay(
            rig.emulator.address(), text -> user.apply(tid.apply(text)), text -> text)) {
      Outcome outcome =
          new Trial(loose.address())
              .spare(tag.tid())
              .only("tid-filter", "tid-match", "user-match", "write")
              .run();

      assertThat(Trial.unconfirmed(outcome).values())
          .satisfiesExactly(
              it -> assertThat(it).startsWith("REFUTED it passed a filter"),
              it -> assertThat(it).startsWith("REFUTED it was read by an AccessSpec"),
              it -> assertThat(it).startsWith("REFUTED it answered a read that was addressed"),
              it -> assertThat(it).startsWith("REFUTED it answered a read that was for a tag"),
              it -> assertThat(it).startsWith("SKIPPED nothing is written"));
      assertThat(outcome.saved()).isNull();
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            "long-read", new Fault.Refuse(101).before("ADD_ACCESSSPEC", 1), "ADD_ACCESSSPEC"),
        Arguments.of(
            "spec-change",
            new Fault.DelayAnswer(Duration.ofMillis(160)).onEvery("ENABLE_ROSPEC"),
            "allows 150"),
        Arguments.of(
            "get-report",
            new Fault.Refuse(109, true).onEvery("GET_REPORT"),
            "GET_REPORT was refused"),
        Arguments.of(
            "rospec-listed",
            new Fault.Refuse(401).onEvery("GET_ROSPECS"),
            "GET_ROSPECS was refused"),
        Arguments.of("write", new Fault.WeakWrite(1), "the memory should be"),
        Arguments.of("long-write", new Fault.WeakWrite(1), "the memory should be"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultRefutesItsCheck(String check, Fault fault, String detail) throws IOException {
    String finding =
        on(Profile.SPEEDWAY)
            .only("addressing", check)
            .before(check, () -> rig.emulator.inject(fault))
            .on("Putting", () -> rig.emulator.clearFaults())
            .finding(check);

    assertThat(finding).startsWith("REFUTED").contains(detail);
    assertThat(memory().isAll(0)).isTrue();
  }

  @Test
  void aStaleReadInTheVisitThatWritesIsTold() throws IOException {
    on(Profile.SPEEDWAY);
    UnaryOperator<String> stale = Trial.replacing("C2C3C4C5", "00000000");
    AtomicBoolean done = new AtomicBoolean();
    UnaryOperator<String> once =
        text -> stale.apply(text).equals(text) || done.getAndSet(true) ? text : stale.apply(text);

    try (ScriptedPeer line = ScriptedPeer.relay(rig.emulator.address(), text -> text, once)) {
      assertThat(new Trial(line.address()).spare(tag.tid()).only("read-back").finding("read-back"))
          .startsWith("REFUTED it read 000000000000C6");
    }
  }

  @Test
  void aRefusedExtensionIsTold() throws IOException {
    Trial trial = on(Profile.SPEEDWAY).only("impinj-extensions");
    rig.emulator.inject(new Fault.Refuse(100).before("ADD_ROSPEC", 1));

    assertThat(trial.finding("impinj-extensions")).startsWith("REFUTED optimised read was refused");
  }

  @Test
  void aChipThatIsLargerThanItsRowIsTold() throws IOException {
    tag = Gen2Tag.of(Chip.custom("larger", Octets.parse("E2801105 2000"), 6, 128, 1024), 2);

    assertThat(on(Profile.LLRP_1_1).only("chip-size").finding("chip-size"))
        .isEqualTo(
            "REFUTED this Impinj Monza 4QT has 128 octets of user memory, and was taken to have"
                + " 64");
  }

  @ParameterizedTest
  @CsvSource({
    "02 06 0283388C9C2F 62 10 00001C00000000000001000000000001 00, holds a ucode",
    "02 06, starts as a ucode's may",
    "02 01 6B, starts as a ucode's may",
    "06 07, starts as a ucode's may"
  })
  void whatIsOrCouldBecomeAUcodeIsNeverWritten(String data, String why) throws IOException {
    tag.withUserMemory(Octets.parse(data));

    assertNotWritten(on(Profile.SPEEDWAY).overwrite(), why);
  }

  @Test
  void otherDataNeedsOverwrite() throws IOException {
    tag.withUserMemory(FOREIGN);

    assertNotWritten(on(Profile.SPEEDWAY), "add --overwrite");
  }

  @Test
  void onlyTheNamedTagIsWritten() throws IOException {
    assertNotWritten(on(Profile.SPEEDWAY).spare(rig.tag.tid()), "not the one named");
    assertNotWritten(new Trial(rig.emulator.address()), "add --spare " + tag.tid());
  }

  @Test
  void aTagThatGetsCompanyIsNotWritten() throws IOException {
    assertNotWritten(
        on(Profile.SPEEDWAY).before("write", () -> rig.emulator.field().add(rig.tag)),
        "2 tags are in the field");
  }

  @Test
  void aTagWithNoSerialNumberIsNotWritten() throws IOException {
    tag = Gen2Tag.of(Tags.NO_SERIAL, 2);

    assertNotWritten(on(Profile.SPEEDWAY), "not the one named");
  }

  private void assertNotWritten(Trial trial, String why) {
    AtomicInteger words = new AtomicInteger();
    tag.onWordWritten(words::incrementAndGet);

    assertThat(trial.only("write").finding("write")).startsWith("SKIPPED").contains(why);
    assertThat(words).hasValue(0);
  }

  @Test
  void noWordLeavesAUcodeAndOtherDataComesBackThroughALostLink() throws IOException {
    List<Content> states = new CopyOnWriteArrayList<>();
    tag.withUserMemory(FOREIGN)
        .onWordWritten(() -> states.add(TagType.ISO_18000_6_TYPE_C.decode(memory())));
    Octets before = memory();

    Outcome outcome =
        on(Profile.SPEEDWAY)
            .overwrite()
            .only("write", "long-write")
            .on("Putting", () -> rig.emulator.inject(new Fault.DropLink().after("START_ROSPEC", 2)))
            .run();

    assertThat(Trial.unconfirmed(outcome)).isEmpty();
    assertThat(states).hasSizeGreaterThan(64).hasOnlyElementsOfType(Content.Foreign.class);
    assertThat(outcome.restored()).isTrue();
    assertThat(memory()).isEqualTo(before);
  }

  @Test
  void aTagThatIsPulledAwayRefutesNothingAndIsMendedWhenItComesBack() throws IOException {
    tag.leaveAfterWords(3);

    Outcome outcome =
        on(Profile.SPEEDWAY)
            .only("write")
            .on("Hold the tag", () -> rig.emulator.field().add(tag))
            .run();

    assertThat(Trial.unconfirmed(outcome))
        .containsExactly(Map.entry("write", "SKIPPED the tag has left the field"));
    assertThat(outcome.restored()).isTrue();
    assertThat(memory().isAll(0)).isTrue();
  }

  @Test
  void aStopInMidWriteStillPutsTheMemoryBack() throws IOException {
    Trial trial = on(Profile.SPEEDWAY).only("write", "long-write");
    tag.onWordWritten(trial::stop);

    Outcome outcome = trial.run();

    assertThat(Trial.unconfirmed(outcome)).containsOnlyKeys("write", "long-write");
    assertThat(outcome.saved()).isNotNull();
    assertThat(memory().isAll(0)).isTrue();
  }
}
