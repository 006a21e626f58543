package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.nifuda.commissioning.Bench.job;
import static org.nifuda.commissioning.Bench.ucode;
import static org.nifuda.commissioning.Bench.ucodeOn;
import static org.nifuda.commissioning.Bench.user;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nifuda.commissioning.LedgerEntry.Status;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

class CommissionerTest {
  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void start() throws Exception {
    bench = new Bench(folder);
  }

  @AfterEach
  void stop() throws Exception {
    bench.close();
  }

  private Gen2Tag blank(long serial) {
    return bench.place(Gen2Tag.of(Chip.MONZA_4QT, serial).withEpc(Bench.SHARED_EPC));
  }

  private Gen2Tag lookAlike() {
    return bench.place(Gen2Tag.of(Bench.NO_SERIAL, 1).withEpc(Bench.SHARED_EPC));
  }

  @Test
  void givesTwentyTagsWithOneEpcTwentyUcodes() throws Exception {
    List<Gen2Tag> tags = LongStream.range(1, 21).mapToObj(this::blank).toList();

    assertThat(bench.run(job(1, 999).batch(true)))
        .hasSize(20)
        .hasOnlyElementsOfType(Outcome.Written.class);

    assertThat(bench.result).isEqualTo(new Commissioner.Result(20, null));
    Map<Ucode, LedgerEntry> entries = bench.entries();
    assertThat(entries.keySet())
        .containsExactlyElementsOf(LongStream.range(1, 21).mapToObj(Bench::ucode).toList());
    for (Gen2Tag tag : tags) {
      assertThat(entries.get(ucodeOn(tag).orElseThrow()).tag().tid()).isEqualTo(tag.tid());
    }
  }

  @Test
  void visitsEachTagThreeTimesAndReadsBackWithEachWrite() throws Exception {
    LongStream.range(1, 6).forEach(this::blank);

    bench.run(job(1, 9).batch(true).count(5));

    // AccessSpecStopTrigger: a count of 1. The last look, words 1 to 12, and word 0.
    List<String> visits =
        bench.emulator.received().stream()
            .filter(message -> message.name().equals("ADD_ACCESSSPEC"))
            .map(message -> message.frame().toString())
            .filter(frame -> frame.contains("00D00007010001"))
            .toList();
    // C1G2Read: any ID, no password, user memory, from word 0, 14 words.
    assertThat(visits)
        .hasSize(15)
        .allMatch(frame -> frame.matches(".*0155000F....00000000C00000000E.*"));
  }

  @Test
  void doesNotWriteWord0WhenTheRestWasAcknowledgedAndNotStored() throws Exception {
    Gen2Tag tag = blank(1);
    bench.emulator.inject(new Fault.WeakWrite(1));

    bench.runUntilAdvice(job(1, 9).count(1));

    assertThat(bench.advice)
        .singleElement()
        .asString()
        .endsWith("does not keep what is written to it");
    assertThat(user(tag).slice(0, 2)).hasToString("0000");
  }

  @Test
  void hasTheReservationOnDiskBeforeTheFirstWord() throws Exception {
    List<Status> seen = new CopyOnWriteArrayList<>();
    try (Ledger other = Ledger.open(folder.resolve("ledger.db"))) {
      blank(1)
          .onWordWritten(
              () -> catchThrowable(() -> other.forEach(entry -> seen.add(entry.status()))));
      bench.run(job(1, 1));
    }
    assertThat(seen).hasSize(13).containsOnly(Status.RESERVED);
  }

  @Test
  void writesNothingWhileTwoWritableTagsAreInTheField() throws Exception {
    Gen2Tag first = blank(1);
    Gen2Tag second = blank(2);

    assertThat(bench.runUntilAdvice(job(1, 9).count(1))).isEmpty();
    assertThat(bench.result.shortfall())
        .isEqualTo("0 of 1 written; 2 writable tags were in the field at once");
    assertThat(bench.entries()).isEmpty();

    bench.emulator.field().remove(first);
    bench.place(Gen2Tag.of(Chip.MONZA_R6, 3));
    bench.run(job(1, 9).count(1));
    assertThat(ucodeOn(second)).contains(ucode(1));
    assertThat(user(first).isAll(0)).isTrue();
  }

  @Test
  void leavesWhatIsNotBlankAsItIs() throws Exception {
    Map<Gen2Tag, Octets> before = new HashMap<>();
    for (String memory :
        List.of(
            "060201D0140204B3",
            "02016B620F",
            "00".repeat(63) + "01",
            "02016B6210" + ucode(77) + "00")) {
      Gen2Tag tag = blank(before.size() + 1).withUserMemory(Octets.parse(memory));
      before.put(tag, user(tag));
    }

    assertThat(bench.run(job(1, 9).batch(true)))
        .map(outcome -> outcome.getClass().getSimpleName())
        .containsExactlyInAnyOrder("Skipped", "Skipped", "Skipped", "Already");
    before.forEach((tag, memory) -> assertThat(user(tag)).isEqualTo(memory));
    assertThat(bench.entries()).isEmpty();
    assertThat(bench.result.shortfall()).isEqualTo("tags that could not take a ucode: 3");
  }

  @Test
  void doesNotIssueAUcodeThatItHasSeenOnAnotherTag() throws Exception {
    Gen2Tag fresh = blank(1);
    blank(2).withUserMemory(Bench.record(UcodeOid.NID, ucode(1)));

    bench.run(job(1, 9).count(1));

    assertThat(ucodeOn(fresh)).contains(ucode(2));
  }

  @Test
  void keepsAHalfWrittenUcodeForItsOwnTag() throws Exception {
    Gen2Tag torn = blank(1).leaveAfterWords(6);
    bench.runUntilAdvice(job(1, 2));
    Gen2Tag second = blank(2);
    Gen2Tag third = blank(3);

    bench.run(job(1, 2).batch(true));
    assertThat(Stream.of(second, third).flatMap(tag -> ucodeOn(tag).stream()))
        .containsExactly(ucode(2));
    assertThat(bench.result.shortfall()).isEqualTo("tags not finished: 1; the range is used up");

    bench.emulator.field().clear();
    bench.place(torn);
    bench.run(job(1, 2).oid(UcodeOid.NID).count(2));
    assertThat(user(torn).startsWith(Bench.record(UcodeOid.UID, ucode(1)))).isTrue();
    assertThat(bench.result).isEqualTo(new Commissioner.Result(1, null));
    assertThat(bench.ledger.isUsedUp(new UcodeRange(ucode(1), ucode(2)))).isTrue();
  }

  @Test
  void givesATagThatComesBackDuringTheRunOneOutcome() throws Exception {
    Gen2Tag torn = blank(1).leaveAfterWords(6);
    List<Outcome> outcomes = new ArrayList<>();

    new Commissioner(bench.reader, bench.ledger, job(1, 9).count(1))
        .onAdvice(text -> bench.place(torn))
        .onOutcome(outcomes::add)
        .run();

    assertThat(outcomes)
        .singleElement()
        .isInstanceOfSatisfying(Outcome.Written.class, it -> assertThat(it.resumed()).isTrue());
  }

  @Test
  void leavesAReservedTagThatSomeoneElseHasSinceWritten() throws Exception {
    Gen2Tag tag = blank(1).leaveAfterWords(2);
    bench.runUntilAdvice(job(1, 9));
    bench.place(tag.withUserMemory(Octets.parse("060201D0140204B3")));

    assertThat(bench.run(job(1, 9).batch(true)))
        .singleElement()
        .isInstanceOf(Outcome.Skipped.class);
    assertThat(user(tag).slice(0, 8)).hasToString("060201D0140204B3");
  }

  @Test
  void retiresWhatItOverwritesAndDoesNotOverwriteItsOwnWork() throws Exception {
    Gen2Tag tag = blank(1);
    bench.run(job(1, 1));

    bench.run(job(11, 19).overwrite(true).count(1));
    assertThat(bench.run(job(11, 19).overwrite(true).batch(true)))
        .singleElement()
        .isInstanceOf(Outcome.Already.class);

    assertThat(ucodeOn(tag)).contains(ucode(11));
    assertThat(bench.status(1)).isEqualTo(Status.RETIRED);
  }

  @Test
  void takesBackTheUcodeOfATagThatRefusesTheFirstWord() throws Exception {
    blank(1).withUserMemoryLocked();

    assertThat(bench.runUntilAdvice(job(1, 1)))
        .singleElement()
        .isInstanceOfSatisfying(Outcome.Failed.class, it -> assertThat(it.reserved()).isNull());
    assertThat(bench.advice).singleElement().asString().endsWith("the memory is locked");
    assertThat(bench.entries()).isEmpty();
  }

  @Test
  void writesATagWithNoSerialNumberAloneAndFinishesIt() throws Exception {
    Gen2Tag tag = lookAlike().leaveAfterWords(6);
    Gen2Tag other = bench.place(Gen2Tag.of(Chip.MONZA_R6, 2));
    bench.runUntilAdvice(job(1, 9).batch(true));
    assertThat(bench.advice).singleElement().asString().contains("must be alone");
    assertThat(user(tag).isAll(0)).isTrue();

    bench.emulator.field().remove(other);
    bench.runUntilAdvice(job(1, 9));
    bench.place(tag);
    assertThat(bench.run(job(1, 9).batch(true)))
        .singleElement()
        .isInstanceOf(Outcome.Written.class);
    assertThat(ucodeOn(tag)).contains(ucode(1));
  }

  @Test
  void doesNotGiveALookAlikeTheUcodeOfATagThatLeftAtTheLastWord() throws Exception {
    Gen2Tag first = lookAlike().leaveAfterWords(13);
    bench.runUntilAdvice(job(1, 9));
    Gen2Tag second = lookAlike();

    bench.run(job(1, 9).count(1));

    assertThat(ucodeOn(first)).contains(ucode(1));
    assertThat(ucodeOn(second)).contains(ucode(2));
  }

  @Test
  void finishesNeitherOfTwoLookAlikesThatCannotBeToldApart() throws Exception {
    List<Gen2Tag> twins = List.of(lookAlike(), lookAlike());

    bench.runUntilAdvice(job(1, 9));

    assertThat(bench.advice).singleElement().asString().contains("must be alone");
    assertThat(twins).allMatch(tag -> ucodeOn(tag).isEmpty());
  }

  @Test
  void locksBehindThePasswordAndCanStillOverwriteWithIt() throws Exception {
    Gen2Tag tag = blank(1);
    Octets password = Octets.parse("CAFEBABE");

    bench.run(job(1, 1).lock(Job.Lock.PASSWORD).accessPassword(password));
    assertThat(tag.memory(org.nifuda.emulator.Bank.RESERVED).slice(4, 8)).isEqualTo(password);
    bench.runUntilAdvice(job(2, 2).overwrite(true));
    assertThat(ucodeOn(tag)).contains(ucode(1));

    bench.run(job(2, 2).overwrite(true).lock(Job.Lock.PERMALOCK).accessPassword(password));
    assertThat(ucodeOn(tag)).contains(ucode(2));
    assertThat(tag.isPermalocked(org.nifuda.emulator.Bank.USER)).isTrue();
  }

  @Test
  void locksATagThatLeftBetweenItsRecordAndItsLock() throws Exception {
    Gen2Tag tag = blank(1).leaveAfterWords(14);
    Job job = job(1, 1).lock(Job.Lock.PASSWORD).accessPassword(Octets.parse("CAFEBABE"));
    bench.runUntilAdvice(job);
    assertThat(bench.advice).singleElement().asString().contains("could not be locked");

    bench.place(tag);
    bench.run(job);

    assertThat(tag.isLocked(org.nifuda.emulator.Bank.USER)).isTrue();
    assertThat(bench.status(1)).isEqualTo(Status.WRITTEN);
  }

  @Test
  void writesNoTagWhileTheLedgerCannotBeWritten() throws Exception {
    Gen2Tag tag = blank(1);
    try (Connection other =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("ledger.db"));
        Statement statement = other.createStatement()) {
      statement.execute(
          "CREATE TRIGGER full BEFORE INSERT ON entry BEGIN SELECT RAISE(FAIL, 'disk is full');"
              + " END");
    }

    assertThatThrownBy(() -> bench.run(job(1, 9)))
        .isInstanceOf(LedgerException.class)
        .hasMessageContaining("disk is full");
    assertThat(user(tag).isAll(0)).isTrue();
  }

  @Test
  void doesNotLockAnotherJobsUcodeForEver() throws Exception {
    Gen2Tag tag = blank(1).leaveAfterWords(0);
    bench.runUntilAdvice(job(1, 1));
    bench.place(tag);

    bench.runUntilAdvice(job(9, 9).lock(Job.Lock.PERMALOCK));

    assertThat(bench.advice).singleElement().asString().contains("another job began it");
    assertThat(user(tag).isAll(0)).isTrue();
  }

  @Test
  void doesNotReplaceATagsOwnPassword() throws Exception {
    Gen2Tag tag = blank(1).withAccessPassword(0x12345678);

    bench.runUntilAdvice(
        job(1, 1).lock(Job.Lock.PASSWORD).accessPassword(Octets.parse("AAAAAAAA")));

    assertThat(tag.memory(org.nifuda.emulator.Bank.RESERVED)).hasToString("0000000012345678");
    assertThat(bench.entries()).isEmpty();
  }
}
