package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.nifuda.reader.Tags.ucode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.ScriptedPeer;

/** Ports that cannot be had, readers that do not answer, and lines that spoil or delay replies. */
class HfBadLineTest {
  @RegisterExtension final HfRig rig = new HfRig();

  private static void assertRefused(String address, Reason reason, String cause) {
    ReaderException failure =
        catchThrowableOfType(ReaderException.class, () -> TagReader.open(address).close());
    assertThat(failure).as(address).hasMessageContaining(cause);
    assertThat(failure.reason()).isEqualTo(reason);
  }

  @Test
  void namesWhatIsWrongWithAPort(@TempDir Path folder) throws Exception {
    rig.start(HfProfile.FEIG_LR1002).open();
    Path file = Files.writeString(folder.resolve("notes"), "mine");

    assertRefused(rig.emulator.address(), Reason.BUSY, "is in use");
    // There is a /dev/null, which the serial library would open in its place.
    assertRefused("feig:" + folder.resolve("null"), Reason.UNREACHABLE, "there is no serial port");
    assertRefused("feig:/dev/null", Reason.UNREACHABLE, "is not a serial port");
    assertRefused("feig:" + file, Reason.UNREACHABLE, "is not a serial port");
    assertThat(file).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "feig:|name the port",
        "feig:COM3?baud=fast|baud=fast: give a whole number",
        "feig:COM3?parity=mark|none, even or odd",
        "feig:COM3?bus=256|from 0 to 255",
        "cr95hf:COM3?power=24|have no option power",
        "trf79+tcp://127.0.0.1|trf79+tcp://host:port",
        "feig+tcp://127.0.0.1:1?baud=9600|have no option baud"
      })
  void refusesABadAddress(String address, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TagReader.open(address))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"FEIG_LR1002, cr95hf, trf79", "CR95HF, feig, trf79", "TRF7960, feig, cr95hf"})
  void anotherProtocolOrBaudRateIsRefusedAndLeavesTheReaderUsable(
      HfProfile profile, String one, String other) throws Exception {
    rig.start(profile).place(HfRig.withUcode(HfChip.ICODE_SLIX, 1));
    String port = rig.emulator.address().substring(profile.scheme().length());

    assertRefused(
        one + port + "?timeout=200ms", Reason.UNREACHABLE, "check the protocol and the baud rate");
    assertRefused(other + port + "?timeout=200ms", Reason.UNREACHABLE, "nifuda discover");
    assertRefused(
        profile.scheme() + port + "?baud=9600&timeout=200ms", Reason.UNREACHABLE, " at 9600 8");

    assertThat(rig.open().inventory().get(0).ucode()).contains(ucode(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"feig", "cr95hf", "trf79"})
  void aPeerThatNeverStopsTalkingIsGivenUp(String scheme) throws Exception {
    try (ScriptedPeer peer =
        new ScriptedPeer(
            wire -> {
              byte[] noise = new byte[512];
              for (Random random = new Random(1);
                  !wire.socket().isClosed();
                  random.nextBytes(noise)) {
                wire.socket().getOutputStream().write(noise);
              }
            })) {
      assertRefused(
          peer.address().replace("llrp", scheme + "+tcp") + "?timeout=200ms",
          Reason.UNREACHABLE,
          "gives only garbage");
    }
  }

  @Test
  void aCr95hfThatWaitsForTheRestOfAFrameIsBroughtBackIntoStep() throws Exception {
    rig.start(HfProfile.CR95HF).place(HfRig.withUcode(HfChip.ICODE_SLIX, 1));
    rig.open().close();
    Files.write(
        Path.of(rig.emulator.address().substring("cr95hf:".length())),
        Octets.parse("04F022").toByteArray());

    assertThat(rig.open().inventory().get(0).ucode()).contains(ucode(1));
  }

  @Test
  void aCr95hfThatIsAwakeButSlowIsNotLostByWakingIt() throws Exception {
    rig.start(HfProfile.CR95HF).place(HfRig.withUcode(HfChip.ICODE_SLIX, 1));
    rig.open().close();
    rig.emulator.inject(new HfFault.LateReply(Duration.ofMillis(90)).at(1));

    assertThat(rig.open().inventory().get(0).ucode()).contains(ucode(1));
  }

  static Stream<Arguments> faults() {
    return Stream.of(HfProfile.FEIG_CPR, HfProfile.CR95HF, HfProfile.TRF7960, HfProfile.TRF7970A)
        .flatMap(
            profile ->
                Stream.of(
                        new HfFault.Noise(0.15),
                        new HfFault.BadCrc(0.15),
                        new HfFault.LostReply(0.05),
                        new HfFault.NoResponse(0.15),
                        new HfFault.SplitReply(Duration.ofMillis(5)))
                    .map(fault -> Arguments.of(profile, fault)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aBadLineCostsTimeButNeverGivesAWrongAnswer(HfProfile profile, HfFault fault)
      throws Exception {
    rig.start(HfRig.builder(profile, "pty").seed(4));
    Map<Octets, Ucode> truth = new HashMap<>();
    for (int serial = 1; serial <= 3; serial++) {
      truth.put(rig.place(HfRig.withUcode(HfChip.ICODE_SLIX, serial)).uid(), ucode(serial));
    }
    TagReader reader = rig.openAt(rig.emulator.address() + "?timeout=500ms");
    rig.emulator.inject(fault);

    Set<Ucode> read = new HashSet<>();
    for (int look = 0; look < 5 || (read.size() < 3 && look < 30); look++) {
      for (Tag tag : reader.inventory()) {
        assertThat(truth).containsKey(tag.id().uid());
        if (!(tag.memory() instanceof Memory.Unreadable)) {
          assertThat(tag.ucode()).contains(truth.get(tag.id().uid()));
          read.add(tag.ucode().get());
        }
      }
    }

    assertThat(read).hasSize(3);
  }

  @Test
  void aTrf79ThatDropsTheOneBitOfABlockIsAskedAgain() throws Exception {
    rig.start(HfEmulator.builder(HfProfile.TRF7960)).place(HfRig.withUcode(HfChip.ICODE_SLI_S, 1));
    AtomicBoolean due = new AtomicBoolean(true);
    UnaryOperator<String> dropBit =
        text ->
            text.contains("[0001000000]") && due.getAndSet(false)
                ? text.replace("[0001", "[0000")
                : text;

    try (ScriptedPeer line = through(rig.emulator, UnaryOperator.identity(), dropBit)) {
      assertThat(rig.openAt(line.address().replace("llrp", "trf79+tcp")).inventory().get(0).ucode())
          .contains(ucode(1));
    }
    assertThat(due).isFalse();
  }

  @Test
  void aWriteThatNoiseSendsToTheNextTagStopsAllWork() throws Exception {
    HfTag neighbour =
        rig.start(HfEmulator.builder(HfProfile.TRF7960))
            .place(HfRig.withUcode(HfChip.ICODE_SLIX, 2));
    HfTag meant = rig.place(HfTag.of(HfChip.ICODE_SLIX, 3));

    try (ScriptedPeer line =
        through(
            rig.emulator, text -> text.replace("18222103", "18222102"), UnaryOperator.identity())) {
      TagReader reader = rig.openAt(line.address().replace("llrp", "trf79+tcp"));
      TagAccess tag =
          reader.access(
              reader.inventory().stream()
                  .filter(it -> meant.uid().equals(it.id().uid()))
                  .findFirst()
                  .orElseThrow());
      tag.write(Bank.USER, 12, Octets.parse("11223344"));

      assertThatThrownBy(() -> tag.read(Bank.USER, 0, 28))
          .isInstanceOf(ReaderException.class)
          .hasMessageContaining("block 3 of UID " + neighbour.uid());
    }
  }

  /** Returns a line to an emulator on TCP that changes the requests and the replies. */
  private static ScriptedPeer through(
      HfEmulator emulator, UnaryOperator<String> requests, UnaryOperator<String> replies)
      throws IOException {
    return ScriptedPeer.relay(emulator.address(), requests, replies);
  }

  @ParameterizedTest
  @EnumSource(
      value = HfProfile.class,
      names = {"FEIG_LR1002", "CR95HF", "TRF7970A"})
  void aLateReplyIsNotTakenForTheNextTags(HfProfile profile) throws Exception {
    List<HfTag> tags =
        List.of(HfRig.withUcode(HfChip.ICODE_SLIX, 1), HfRig.withUcode(HfChip.ICODE_SLIX, 2));
    rig.start(profile).emulator.field().addAll(tags);
    TagReader reader = rig.openAt(rig.emulator.address() + "?timeout=500ms");
    Map<Octets, TagAccess> handles = new HashMap<>();
    for (Tag tag : reader.inventory()) {
      handles.put(tag.id().uid(), reader.access(tag));
      reader.access(tag).size(Bank.USER);
    }

    rig.emulator.inject(new HfFault.LateReply(Duration.ofMillis(700)).at(1));

    for (HfTag tag : List.of(tags.get(0), tags.get(1), tags.get(0))) {
      assertThat(handles.get(tag.uid()).read(Bank.USER, 0, 28))
          .isEqualTo(tag.memory().slice(0, 28));
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = HfProfile.class,
      names = {"FEIG_LR1002", "CR95HF", "TRF7970A"})
  void aReaderThatFallsSilentLosesItsLinkAndIsFoundAgain(HfProfile profile) throws Exception {
    rig.start(profile).place(HfRig.withUcode(HfChip.ICODE_SLIX, 1));
    TagReader reader = rig.openAt(rig.emulator.address() + "?timeout=400ms");
    rig.emulator.inject(new HfFault.LostReply(1));

    assertThatThrownBy(reader::inventory).hasMessageContaining("has stopped answering");
    rig.emulator.clearFaults();

    assertThat(reader.awaitReady(Duration.ofMinutes(1))).isTrue();
    assertThat(reader.inventory().get(0).ucode()).contains(ucode(1));
  }
}
