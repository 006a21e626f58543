package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.commissioning.Bench.job;
import static org.nifuda.commissioning.Bench.ucode;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfProfile;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.DataObject;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;
import org.nifuda.testsupport.Prerequisites;

/** The three promises on HF tags, through each driver on a pty. */
@ParameterizedClass
@EnumSource(
    value = HfProfile.class,
    names = {"FEIG_LR1002", "CR95HF", "TRF7970A"})
class HfCommissioningTest {
  private static final Ucode OLD = Ucode.parse("F1F2F3F4F5F6F7F8F9FAFBFCFDFEFF01");
  private static final String OBJECTS = "63 03 414243 64 08 0102030405060708";

  @Parameter HfProfile profile;
  private HfEmulator emulator;
  private Station station;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    Prerequisites.requirePty();
    emulator = HfEmulator.builder(profile).pty().start();
    station = new Station(folder, emulator.address() + "?timeout=500ms");
  }

  @AfterEach
  void stop() throws IOException {
    if (station != null) {
      station.close();
      emulator.close();
    }
  }

  private static Octets record(UcodeOid oid, Ucode ucode, String objects) {
    return Octets.parse(
        (oid == UcodeOid.UID ? "06 0283388C9C2F" : "01 6B") + "62 10" + ucode + objects + "00");
  }

  private static Optional<Ucode> ucodeOn(HfTag tag) {
    return TagType.ISO_18000_3_MODE_1.decode(tag.memory(), tag.dsfid()) instanceof Content.Ok ok
        ? Optional.of(ok.ucode())
        : Optional.empty();
  }

  private HfTag place(HfTag tag) {
    emulator.field().add(tag);
    return tag;
  }

  @Test
  void writesEveryChipThatHasADsfidAndLeavesTheAfiAlone() throws Exception {
    List<HfTag> tags =
        Stream.of(HfChip.values()).map(chip -> place(HfTag.of(chip, chip.ordinal()))).toList();
    tags.get(0).withAfi(0xC2);

    List<Outcome> outcomes = station.run(job(1, 100).batch(true));

    assertThat(outcomes).hasSameSizeAs(tags);
    for (HfTag tag : tags) {
      Outcome outcome =
          outcomes.stream()
              .filter(it -> tag.uid().equals(it.tag().id().uid()))
              .findFirst()
              .orElseThrow();
      if (tag.chip() == HfChip.TAG_IT_STANDARD || tag.chip() == HfChip.TAG_IT_PRO) {
        assertThat(outcome).isInstanceOf(Outcome.Skipped.class);
        assertThat(tag.memory().isAll(0)).isTrue();
      } else if (tag.chip() == HfChip.GENERIC_8 && profile == HfProfile.FEIG_LR1002) {
        assertThat(outcome).asString().contains("option flag", "nothing was written");
      } else {
        assertThat(outcome).as("%s", tag).isInstanceOf(Outcome.Written.class);
        Ucode given = outcome.tag().ucode().orElseThrow();
        assertThat(tag.memory().slice(0, 26)).isEqualTo(record(UcodeOid.UID, given, ""));
        assertThat(tag.dsfid()).isEqualTo(2);
        assertThat(station.entries().get(given).tag().uid()).isEqualTo(tag.uid());
      }
    }
    assertThat(tags.get(0).afi()).isEqualTo(0xC2);
  }

  @ParameterizedTest
  @CsvSource({
    "ICODE_SLIX, UID, ",
    "MB89R118, NID, ",
    "ICODE_SLIX, UID, UID",
    "MB89R118, NID, NID",
    "ST25DV04K, NID, UID"
  })
  void aCutAfterAnyBlockLeavesNoThirdUcodeAndLosesNoObject(
      HfChip chip, UcodeOid oid, UcodeOid oldOid) throws Exception {
    boolean whole = false;
    for (int cut = 0; !whole; cut++) {
      int number = cut + 1;
      HfTag tag = HfTag.of(chip, number);
      if (oldOid != null) {
        tag.withDsfid(2).withUserMemory(record(oldOid, OLD, OBJECTS));
      }
      List<Optional<Ucode>> states = new CopyOnWriteArrayList<>();
      place(tag.onWrite(() -> states.add(ucodeOn(tag))).leaveAfterWrites(cut));
      Job job = job(1, 100).oid(oid).overwrite(oldOid != null).count(1);

      assertThat(station.runUntilAdvice(job)).singleElement().isInstanceOf(Outcome.Failed.class);
      assertThat(states).hasSize(cut);
      whole = ucodeOn(tag).equals(Optional.of(ucode(number)));
      assertThat(cut).as("the writes that a record takes").isBetween(whole ? 4 : 0, 14);

      place(tag);
      assertThat(station.run(job)).singleElement().isInstanceOf(Outcome.Written.class);
      assertThat(tag.memory().toString())
          .startsWith(record(oid, ucode(number), oldOid == null ? "" : OBJECTS).toString());
      assertThat(states).isSubsetOf(Optional.empty(), Optional.of(OLD), Optional.of(ucode(number)));
      assertThat(station.status(number)).isEqualTo(LedgerEntry.Status.WRITTEN);
      emulator.field().clear();
    }
  }

  @Test
  void aLockThatIsInTheWayIsNamedBeforeAnythingIsWritten() throws Exception {
    Octets library = Octets.parse("11 03 01E240 00");
    List<HfTag> tags =
        List.of(
            HfTag.of(HfChip.ICODE_SLIX, 1).withDsfid(6).withDsfidLocked().withUserMemory(library),
            HfTag.of(HfChip.TAG_IT_PLUS, 2).withDsfidLocked(),
            HfTag.of(HfChip.ICODE_SLIX, 3).withDsfid(6).withUserMemory(library).withBlockLocked(5));
    AtomicInteger writes = new AtomicInteger();
    tags.forEach(tag -> place(tag.onWrite(writes::incrementAndGet)));

    assertThat(station.run(job(1, 9).batch(true).overwrite(true)))
        .map(
            outcome ->
                ((Outcome.Failed) outcome)
                    .detail()
                    .replace(", so it cannot take a ucode; nothing was written", "."))
        .containsExactlyInAnyOrder(
            "its DSFID is locked at 06.", "its DSFID is locked at 00.", "block 5 is locked.");
    assertThat(writes).hasValue(0);
    assertThat(station.entries()).isEmpty();
  }

  @Test
  void aBatchDoesNotEndBeforeItHasFoundAWeakTag() throws Exception {
    place(HfTag.of(HfChip.ICODE_SLIX, 0x11));
    place(HfTag.of(HfChip.ICODE_SLIX, 0x21).weak());

    assertThat(station.run(job(1, 9).batch(true)))
        .hasSize(2)
        .hasOnlyElementsOfType(Outcome.Written.class);
  }

  @Test
  void anOverwriteLosesNoObjectThatItCannotReadOrThatCameBetweenTwoAttempts() throws Exception {
    Octets unreadable = record(UcodeOid.UID, OLD, "6F 81 00 01 41");
    HfTag odd = place(HfTag.of(HfChip.ICODE_SLIX, 1).withDsfid(2).withUserMemory(unreadable));
    assertThat(station.runUntilAdvice(job(1, 9).overwrite(true).oid(UcodeOid.NID)))
        .singleElement()
        .asString()
        .contains("its objects cannot be kept");
    assertThat(odd.memory().startsWith(unreadable)).isTrue();
    emulator.field().clear();

    HfTag tag =
        place(
            HfTag.of(HfChip.ICODE_SLIX, 2)
                .withDsfid(2)
                .withUserMemory(record(UcodeOid.UID, OLD, ""))
                .leaveAfterWrites(0));
    station.runUntilAdvice(job(1, 9).overwrite(true));
    place(tag.withUserMemory(record(UcodeOid.UID, OLD, OBJECTS)));
    station.run(job(1, 9).overwrite(true).count(1));

    assertThat(tag.memory().startsWith(record(UcodeOid.UID, ucode(1), OBJECTS))).isTrue();
  }

  @Test
  void aDsfidThatIsLockedAt02IsNoHindrance() throws Exception {
    HfTag tag = place(HfTag.of(HfChip.ICODE_SLIX, 1).withDsfid(2).withDsfidLocked());

    station.run(job(1, 1).count(1));

    assertThat(ucodeOn(tag)).contains(ucode(1));
  }

  @Test
  void locksTheRecordsBlocksAndTheDsfidForEverButNotByPassword() throws Exception {
    HfTag tag = place(HfTag.of(HfChip.TAG_IT_PLUS, 1));
    Octets password = Octets.parse("5EC0DE01");

    assertThat(station.runUntilAdvice(job(1, 1).lock(Job.Lock.PASSWORD).accessPassword(password)))
        .singleElement()
        .asString()
        .contains("it has no password");
    assertThat(tag.memory().isAll(0)).isTrue();

    station.run(job(1, 1).lock(Job.Lock.PERMALOCK).accessPassword(password));
    assertThat(ucodeOn(tag)).contains(ucode(1));
    assertThat(IntStream.range(0, 64).filter(tag::isBlockLocked))
        .containsExactly(0, 1, 2, 3, 4, 5, 6);
    assertThat(List.of(tag.isDsfidLocked(), tag.isAfiLocked())).containsExactly(true, false);
  }

  @Test
  void storesObjectsBesideTheUcodeWhereTheyFit() throws Exception {
    HfTag roomy = place(HfTag.of(HfChip.ICODE_SLIX, 1));
    HfTag small = place(HfTag.of(HfChip.ICODE_SLI_L, 2));
    Job job = job(1, 9).batch(true).objects(List.of(DataObject.ofText(3, "123456789012")));

    List<Outcome> outcomes = station.run(job);

    assertThat(roomy.memory().startsWith(record(UcodeOid.UID, ucode(1), "13 05 1CBE991A14")))
        .isTrue();
    assertThat(outcomes.get(1))
        .asString()
        .contains("it has 32 octets of user memory, and the ucode with its objects needs 36");
    assertThat(small.memory().isAll(0)).isTrue();
  }

  @Test
  void keepsItsPromisesOnABadDay() throws Exception {
    Map<HfTag, Set<Ucode>> held = new LinkedHashMap<>();
    for (HfChip chip :
        List.of(HfChip.ICODE_SLIX, HfChip.TAG_IT_PLUS, HfChip.MB89R118, HfChip.EM4233)) {
      HfTag tag = HfTag.of(chip, chip.ordinal());
      Set<Ucode> ucodes = ConcurrentHashMap.newKeySet();
      held.put(place(tag.onWrite(() -> ucodeOn(tag).ifPresent(ucodes::add))), ucodes);
    }
    Stream.of(
            new HfFault.Noise(0.03),
            new HfFault.BadCrc(0.03),
            new HfFault.LostAnswer(0.1),
            new HfFault.WeakWrite(0.1),
            new HfFault.Unplug(Duration.ofMillis(200)).at(40))
        .forEach(emulator::inject);

    for (int run = 0; run < 5 && !station.ledger.isUsedUp(Desk.range(1, 4)); run++) {
      station.run(job(1, 4).oid(UcodeOid.NID).batch(true));
    }

    assertThat(station.entries()).hasSize(4);
    station
        .entries()
        .forEach(
            (ucode, entry) -> {
              assertThat(entry.status()).isEqualTo(LedgerEntry.Status.WRITTEN);
              held.forEach(
                  (tag, ucodes) ->
                      assertThat(ucodes.equals(Set.of(ucode)))
                          .isEqualTo(tag.uid().equals(entry.tag().uid())));
            });
  }
}
