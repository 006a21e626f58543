package org.nifuda.reader;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.reader.internal.selftest.Outcome;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.testsupport.ScriptedPeer;

class SelftestHfTest {
  @RegisterExtension final HfRig rig = new HfRig();
  private HfTag tag = HfTag.of(HfChip.ICODE_SLIX, 2);

  private Trial on(HfProfile profile) throws IOException {
    rig.start(HfEmulator.builder(profile).seed(1)).place(tag);
    return new Trial(rig.emulator.address()).spare(tag.uid());
  }

  @ParameterizedTest
  @CsvSource({
    "FEIG_LR1002, ICODE_SLIX2",
    "FEIG_MR102, MB89R118",
    "FEIG_CPR, ICODE_SLIX",
    "CR95HF, ST25DV64K",
    "CR95HF, GENERIC_NO_SYSTEM_INFO",
    "TRF7960, TAG_IT_PLUS",
    "TRF7970A, EM4233"
  })
  void aSoundReaderPassesAndNoStepLeavesAUcode(HfProfile profile, HfChip chip) throws IOException {
    List<Content> states = new CopyOnWriteArrayList<>();
    tag = HfTag.of(chip, 2).withUserMemory(Octets.parse("E1400E01 0300FE00 11223344"));
    tag.onWrite(() -> states.add(TagType.ISO_18000_3_MODE_1.decode(tag.memory(), tag.dsfid())));
    Octets before = tag.memory();

    Outcome outcome = on(profile).overwrite().run();

    assertThat(Trial.unconfirmed(outcome)).isEmpty();
    assertThat(states).hasSizeGreaterThan(8).hasOnlyElementsOfType(Content.Foreign.class);
    assertThat(outcome.restored()).isTrue();
    assertThat(tag.memory()).isEqualTo(before);
    assertThat(tag.dsfid()).isZero();
    assertThat(tag.isDsfidLocked() || tag.isBlockLocked(1)).isFalse();
  }

  static Stream<Arguments> faults() {
    HfFault missed = new HfFault.MissedRead(1);
    return Stream.of(
        Arguments.of("every-look", List.of(new HfFault.MissedRead(0.5)), "of 5 looks"),
        Arguments.of("last-block", List.of(new HfFault.NoResponse(1)), "answer"),
        Arguments.of(
            "masked-inventory",
            List.of(missed.at(1), missed.at(2), missed.at(3)),
            "does not answer a mask"),
        Arguments.of("stay-quiet", List.of(new HfFault.NoResponse(1)), "after Stay quiet"),
        Arguments.of("write", List.of(new HfFault.WeakWrite(1)), "the memory should be"),
        Arguments.of("dsfid-write", List.of(new HfFault.WeakWrite(1)), "02 was written"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultRefutesItsCheck(String check, List<HfFault> faults, String detail) throws IOException {
    String finding =
        on(HfProfile.CR95HF)
            .only("addressing", check)
            .before(check, () -> faults.forEach(rig.emulator::inject))
            .on("Putting", () -> rig.emulator.clearFaults())
            .finding(check);

    assertThat(finding).startsWith("REFUTED").contains(detail);
    assertThat(tag.memory().isAll(0)).isTrue();
    assertThat(tag.dsfid()).isZero();
  }

  @Test
  void aDsfidThatARewriteSpoilsIsToldAndMended() throws IOException {
    AtomicBoolean first = new AtomicBoolean(true);
    tag.onWrite(() -> tag.withDsfid(first.getAndSet(false) ? 0xFF : tag.dsfid()));

    assertThat(on(HfProfile.FEIG_LR1002).only("dsfid-rewrite").finding("dsfid-rewrite"))
        .isEqualTo("REFUTED 00 was written, and it reads FF");
    assertThat(tag.dsfid()).isZero();
  }

  @Test
  void aTagThatAnswersToAnotherUidIsFoundOut() throws IOException {
    on(HfProfile.CR95HF);

    try (ScriptedPeer loose =
        ScriptedPeer.relay(
            rig.emulator.address(),
            Trial.replacing("03000000500104E0", "02000000500104E0"),
            text -> text)) {
      assertThat(
              new Trial(loose.address().replace("llrp", "cr95hf+tcp"))
                  .only("addressing")
                  .finding("addressing"))
          .startsWith("REFUTED it answered");
    }
  }

  @Test
  void aWeakTagThatTheSpareOneDrownsIsCompany() throws IOException {
    Trial trial = on(HfProfile.CR95HF).only("write");
    rig.place(HfTag.of(HfChip.ICODE_SLIX, 7).weak());

    assertThat(trial.finding("write")).isEqualTo("SKIPPED 2 tags are in the field; leave one");
  }

  @Test
  void aRecordThatLacksOnlyItsDsfidIsNotGivenOne() throws IOException {
    tag = HfRig.withUcode(HfChip.ICODE_SLIX, 2).withDsfid(0);

    Outcome outcome = on(HfProfile.FEIG_LR1002).overwrite().only("dsfid-write").run();

    assertThat(Trial.unconfirmed(outcome).get("dsfid-write")).contains("starts as a ucode's may");
    assertThat(outcome.saved()).isNull();
  }

  @Test
  void aLockedTagRefutesNothing() throws IOException {
    tag.withBlockLocked(3).withDsfidLocked();

    Outcome outcome = on(HfProfile.TRF7970A).only("write", "dsfid-write").run();

    assertThat(Trial.unconfirmed(outcome).values())
        .hasSize(2)
        .allMatch(it -> it.matches("SKIPPED .* is locked.*"));
    assertThat(outcome.hindered()).isTrue();
    assertThat(tag.memory().isAll(0)).isTrue();
  }

  @Test
  void aTagThatStaysAwayIsNotCalledRestored() throws IOException {
    tag.leaveAfterWrites(2);

    Outcome outcome = on(HfProfile.CR95HF).only("write").patience(Duration.ofMillis(200)).run();

    assertThat(outcome.restored()).isFalse();
    assertThat(outcome.saved())
        .isEqualTo(new Outcome.Saved(Octets.of(new byte[28]), Octets.parse("00")));
  }
}
