package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.nifuda.commissioning.Bench.job;
import static org.nifuda.commissioning.Bench.ucode;
import static org.nifuda.commissioning.Desk.list;
import static org.nifuda.commissioning.Desk.range;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.commissioning.Audit.Kind;
import org.nifuda.commissioning.LedgerEvent.Action;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.testsupport.Postgres;

/** What a supervisor asks of either kind of ledger. */
@ParameterizedClass
@ValueSource(strings = {"sqlite", "postgresql"})
class AuditTrailTest {
  @RegisterExtension static final Ledgers LEDGERS = new Ledgers();

  @Parameter String kind;
  @TempDir Path folder;
  private Desk desk;
  private Ledger ledger;

  @BeforeEach
  void open() throws IOException {
    desk = new Desk(LEDGERS.location(kind, folder));
    ledger = desk.ledger;
  }

  @AfterEach
  void close() throws IOException {
    if (desk != null) {
      desk.close();
    }
  }

  private static List<LedgerEvent> history(Ledger ledger, Ucode ucode) throws IOException {
    List<LedgerEvent> events = new ArrayList<>();
    ledger.history(ucode, events::add);
    return events;
  }

  @Test
  void keepsWhoDidWhatWhereInEveryAttempt() throws Exception {
    Instant start = Instant.now().minusSeconds(1);
    desk.present(Desk.blank().withDsfidLocked());
    desk.runUntilAdvice(job(1, 9).by("Aoki", "desk 1"));
    HfTag tag = desk.present(desk.tearOne(job(1, 9).by("Aoki", "desk 1")));
    desk.run(job(1, 9).count(1).by("馬場", "desk 2"));
    LedgerEntry entry = ledger.retire(ucode(1), "crushed", "Chiba", "office");

    assertThat(history(ledger, null))
        .map(LedgerEvent::action, LedgerEvent::operator, LedgerEvent::station)
        .containsExactly(
            tuple(Action.RESERVED, "Aoki", "desk 1"),
            tuple(Action.RELEASED, "Aoki", "desk 1"),
            tuple(Action.FAILED, "Aoki", "desk 1"),
            tuple(Action.RESERVED, "Aoki", "desk 1"),
            tuple(Action.FAILED, "Aoki", "desk 1"),
            tuple(Action.RESUMED, "馬場", "desk 2"),
            tuple(Action.WRITTEN, "馬場", "desk 2"),
            tuple(Action.RETIRED, "Chiba", "office"));
    assertThat(history(ledger, ucode(1)))
        .hasSize(7)
        .allMatch(it -> it.time().isAfter(start) && "NXP ICODE SLIX".equals(it.chip()));
    assertThat(entry)
        .extracting(
            LedgerEntry::operator, LedgerEntry::reader, LedgerEntry::detail, it -> it.tag().uid())
        .containsExactly("馬場", desk.reader.address(), "crushed", tag.uid());
    assertThat(desk.run(job(1, 9).batch(true)))
        .singleElement()
        .matches(it -> ((Outcome.Already) it).retired());
    assertThat(desk.run(job(1, 9).count(1).overwrite(true)).get(0).tag().ucode())
        .contains(ucode(2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ledger.retire(ucode(1), "", "a", "b"))
        .withMessageContaining("retired already");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ledger.retire(ucode(7), "", "a", "b"))
        .withMessageContaining("not issued");
  }

  @Test
  void rangesCannotOverlapAndWarnOnceAsTheyRunLow() throws Exception {
    ledger.ranges().register(range(1, 20), "spring", "Aoki");
    ledger.ranges().register(range(31, 35), null, "Aoki");
    ledger.ranges().register(range(31, 40), null, "Aoki");
    for (UcodeRange overlapping : List.of(range(20, 25), range(0, 30), range(25, 31))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> desk.run(new Job(overlapping)))
          .withMessageContaining("overlaps");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ledger.ranges().register(range(5, 6), "inner", "Aoki"))
        .withMessageContaining("(spring)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ledger.ranges().register(range(50, 60), "spring", "Aoki"))
        .withMessageContaining("is called spring");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ledger.ranges().register(range(50, 60), "autumn\n", "Aoki"))
        .withMessageContaining("is one line");

    desk.emulator.field().addAll(Stream.generate(Desk::blank).limit(17).toList());
    desk.run(job(1, 19).batch(true).count(17));
    assertThat(desk.advice).isEmpty();
    desk.writeOne(job(1, 20));

    assertThat(desk.advice).containsExactly("the range spring runs low: 2 left");
    assertThat(ledger.ranges().all())
        .containsExactly(
            new RangeStatus("spring", range(1, 20), BigInteger.TWO),
            new RangeStatus(null, range(31, 40), BigInteger.TEN));
  }

  @Test
  void searchesUcodesTagsAndCellsButNotHeadings() throws Exception {
    ledger
        .lists()
        .load("a", true, list("100% \"Wool\"", "ねじ", "100 g Öl wool"), range(1, 9), "Aoki");
    for (int i = 0; i < 3; i++) {
      desk.writeOne(Job.ofList("a"));
    }
    LedgerEntry bare = desk.writeOne(job(1, 9));

    Map<String, List<Integer>> found =
        Map.of(
            "WOOL",
            List.of(1, 3),
            "0% \"w",
            List.of(1),
            "ねじ",
            List.of(2),
            "lot",
            List.of(),
            "öl",
            List.of(3),
            "_",
            List.of(),
            ucode(3).toUrn(),
            List.of(3),
            bare.tag().uid().toString().toLowerCase(Locale.ROOT),
            List.of(4));
    for (Map.Entry<String, List<Integer>> search : found.entrySet()) {
      assertThat(ledger.search(search.getKey(), null, null, 9))
          .as(search.getKey())
          .map(LedgerEntry::ucode)
          .isEqualTo(search.getValue().stream().map(Bench::ucode).toList());
    }
    assertThat(ledger.search("", "a", ucode(1), 1))
        .map(LedgerEntry::ucode)
        .containsExactly(ucode(2));
    assertThat(ledger.search("", "a", null, 9)).hasSize(3);
  }

  @Test
  void anAuditHoldsTheLedgerAgainstAField() throws Exception {
    List<HfTag> tags = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      desk.writeOne(job(1, 9));
      tags.addAll(desk.emulator.field().tags());
    }
    tags.add(desk.tearOne(job(1, 9)));
    tags.get(1).withUserMemory(Octets.zeros(28));
    ledger.retire(ucode(3), "lost", "Aoki", "desk");
    for (int copied : new int[] {1, 8}) {
      tags.add(Desk.blank().withDsfid(2).withUserMemory(Octets.parse("016B6210" + ucode(copied))));
    }
    desk.emulator.field().addAll(tags);

    Audit audit = ledger.audit(desk.reader.inventory());

    assertThat(audit.findings())
        .map(Audit.Finding::kind, Audit.Finding::ucode)
        .containsExactlyInAnyOrder(
            tuple(Kind.DUPLICATE, ucode(1)),
            tuple(Kind.CHANGED, ucode(2)),
            tuple(Kind.RETIRED, ucode(3)),
            tuple(Kind.UNFINISHED, ucode(4)),
            tuple(Kind.UNKNOWN, ucode(8)));
    assertThat(audit).extracting(Audit::entries, Audit::tags).containsExactly(4L, 1);
  }

  @Test
  void anAuditNoticesEachWayOfTampering() throws Exception {
    ledger.lists().load("a", true, list("a", "b"), range(1, 9), "Aoki");
    desk.writeOne(Job.ofList("a"));
    desk.writeOne(Job.ofList("a"));
    String first = " WHERE ucode = '" + ucode(1) + "'";
    Map<String, String> tampering =
        Map.of(
            "DELETE FROM entry" + first,
            "could be issued again",
            "UPDATE entry SET uid = 'E0' || substr(uid, 5) || 'FF'" + first,
            "not what its history says",
            "UPDATE item SET fields = '{}'",
            "its item, its operator",
            "DELETE FROM history WHERE id = 1",
            "steps are missing",
            "UPDATE history SET action = 'written'",
            "written twice",
            "UPDATE entry SET tag = 'x'",
            "holding another ucode too",
            "UPDATE entry SET item = (SELECT min(id) FROM item)",
            "its item has another ucode",
            "UPDATE item SET state = 'waiting'",
            "not as far on",
            "UPDATE entry SET item = NULL",
            "as having a tag, and has none",
            "INSERT INTO ucode_range VALUES ('%s', '%1$s', NULL, 'x', 'x')".formatted(ucode(5)),
            "overlaps another");
    assertThat(ledger.audit(List.of()).findings()).isEmpty();

    for (Map.Entry<String, String> change : tampering.entrySet()) {
      String copy = LEDGERS.location(kind, folder);
      ledger.backUp(copy, Postgres.PASSWORD);
      Ledgers.sql(copy, change.getKey());
      try (Ledger changed = Ledger.openExisting(copy, Postgres.PASSWORD)) {
        assertThat(changed.audit(List.of()).findings())
            .as(change.getKey())
            .anyMatch(it -> it.kind() == Kind.DAMAGED && it.detail().contains(change.getValue()));
      }
    }
  }

  @Test
  void aBackupThatIsTakenDuringAJobIsAWholeLedgerOfEitherKind() throws Exception {
    ledger.lists().load("a", true, list("x ".repeat(1500).split(" ")), range(1, 2000), "Aoki");
    desk.emulator.field().addAll(Stream.generate(Desk::blank).limit(60).toList());
    CompletableFuture<List<Outcome>> job = new CompletableFuture<>();
    new Thread(
            () -> {
              try {
                job.complete(desk.run(Job.ofList("a").batch(true).count(60)));
              } catch (IOException e) {
                job.completeExceptionally(e);
              }
            })
        .start();
    String during = LEDGERS.location("sqlite", folder);
    String moved = LEDGERS.location(kind.equals("sqlite") ? "postgresql" : "sqlite", folder);

    try (Ledger other = Ledger.openExisting(desk.location, Postgres.PASSWORD)) {
      await()
          .pollInterval(Duration.ofMillis(5))
          .atMost(Duration.ofMinutes(1))
          .until(() -> other.find(ucode(1)).isPresent());
      other.backUp(during, null);
      assertThat(job.get()).hasSize(60);
      other.backUp(moved, Postgres.PASSWORD);
      assertThatThrownBy(() -> other.backUp(moved, Postgres.PASSWORD))
          .hasMessageMatching(".*(exists|already holds).*");
    }

    try (Ledger early = Ledger.openExisting(during, null);
        Desk late = new Desk(moved)) {
      assertThat(early.audit(List.of()).findings()).allMatch(it -> it.kind() == Kind.UNFINISHED);
      assertThat(early.lists().all()).map(ListStatus::size).containsExactly(1500L);
      assertThat(late.entries()).isEqualTo(desk.entries());
      assertThat(history(late.ledger, null)).isEqualTo(history(ledger, null));
      assertThat(late.writeOne(Job.ofList("a")).ucode()).isEqualTo(ucode(61));
    }
  }
}
