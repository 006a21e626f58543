package org.nifuda.commissioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.nifuda.commissioning.Bench.ucode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.commissioning.internal.Database;
import org.nifuda.commissioning.internal.SqliteDatabase;
import org.nifuda.reader.Memory;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

class LedgerTest {
  @TempDir Path folder;

  private static TagId tag(int serial) {
    return new TagId(Bench.SHARED_EPC, Octets.parse("E2801105%016X".formatted(serial)), null, true);
  }

  private static Optional<Ucode> reserve(Ledger ledger, UcodeRange range, int serial)
      throws IOException {
    Memory.Image blank = new Memory.Image(TagType.ISO_18000_6_TYPE_C, Octets.zeros(28), 0, 2);
    Tag tag = new Tag(tag(serial), null, blank, new Sighting(List.of(), null, 1, Instant.EPOCH));
    Job job = new Job(range);
    return ledger
                .reservations()
                .reserve(
                    ledger.supply(job),
                    tag,
                    0,
                    new Draft(blank, UcodeOid.UID, List.of()),
                    Octets.zeros(28),
                    job.witness("llrp://r:5084"))
            instanceof Grant.Reserved reserved
        ? Optional.of(reserved.claim().ucode())
        : Optional.empty();
  }

  private static String sql(Path file, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      return statement.execute(sql) ? statement.getResultSet().getString(1) : null;
    }
  }

  private void isRefusedUnchanged(Path file, String cause) throws IOException {
    byte[] before = Files.readAllBytes(file);
    LedgerException e = catchThrowableOfType(LedgerException.class, () -> Ledger.open(file));
    assertThat(e).hasMessageContaining(cause);
    assertThat(e.reason()).isEqualTo(LedgerException.Reason.INVALID);
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void isVersionedAndInWalModeWithFullSync() throws Exception {
    Path path = Files.createFile(folder.resolve("ledger.db"));
    try (Database file = SqliteDatabase.open(path, true)) {
      assertThat(file.query("PRAGMA synchronous", row -> row.getInt(1))).containsExactly(2);
    }
    assertThat(sql(path, "PRAGMA journal_mode")).isEqualTo("wal");
    assertThat(sql(path, "PRAGMA user_version")).isEqualTo(String.valueOf(Database.SCHEMA_VERSION));
  }

  @Test
  void keepsItsEntriesUnderAnyFileName() throws Exception {
    Path path = folder.resolve("a b?mode=memory#%41.db");
    try (Ledger ledger = Ledger.open(path)) {
      reserve(ledger, UcodeRange.of(ucode(5)), 1);
    }
    assertThat(path).isNotEmptyFile();
    List<LedgerEntry> entries = new ArrayList<>();
    try (Ledger ledger = Ledger.openExisting(path)) {
      ledger.forEach(entries::add);
    }
    assertThat(entries)
        .map(LedgerEntry::ucode, LedgerEntry::tag)
        .containsExactly(tuple(ucode(5), tag(1)));
  }

  @Test
  void fillsGapsAndStopsAtTheGreatestUcode() throws Exception {
    UcodeRange top = new UcodeRange(new Ucode(-1, -3), new Ucode(-1, -1));
    try (Ledger ledger = Ledger.open(folder.resolve("ledger.db"))) {
      reserve(ledger, UcodeRange.of(new Ucode(-1, -2)), 1);
      assertThat(reserve(ledger, top, 2)).contains(top.first());
      assertThat(reserve(ledger, top, 3)).contains(top.last());
      assertThat(reserve(ledger, top, 4)).isEmpty();
    }
  }

  @Test
  void givesTwoConnectionsNoUcodeTwice() throws Exception {
    UcodeRange range = new UcodeRange(ucode(1), ucode(999));
    try (Ledger one = Ledger.open(folder.resolve("ledger.db"));
        Ledger two = Ledger.open(folder.resolve("ledger.db"))) {
      ExecutorService threads = Executors.newFixedThreadPool(2);
      List<Future<Optional<Ucode>>> given =
          IntStream.range(0, 60)
              .mapToObj(i -> threads.submit(() -> reserve(i % 2 == 0 ? one : two, range, i)))
              .toList();
      Set<Ucode> distinct = new HashSet<>();
      for (Future<Optional<Ucode>> ucode : given) {
        distinct.add(ucode.get().orElseThrow());
      }
      threads.shutdown();
      assertThat(distinct).hasSize(60);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100, 5000})
  void refusesAFileThatIsNoDatabase(int length) throws Exception {
    isRefusedUnchanged(
        Files.writeString(folder.resolve("list.csv"), "x".repeat(length)),
        "is not a Nifuda ledger");
  }

  @Test
  void refusesAnotherProgramsDatabase() throws Exception {
    sql(folder.resolve("other.db"), "CREATE TABLE entry (x)");
    isRefusedUnchanged(folder.resolve("other.db"), "is not a Nifuda ledger");
  }

  @Test
  void refusesALedgerOfALaterRelease() throws Exception {
    Path path = folder.resolve("ledger.db");
    Ledger.open(path).close();
    sql(path, "PRAGMA user_version = 99");
    isRefusedUnchanged(path, "ledger format 99");
  }

  @Test
  void takesNoPasswordForTheNameOfABackup() throws Exception {
    try (Ledger ledger = Ledger.open(folder.resolve("ledger.db"))) {
      assertThatThrownBy(() -> ledger.backUp(folder + "/host=db password=guess", null))
          .hasMessageContaining("keep its password out")
          .hasMessageNotContaining("guess");
    }
  }

  @Test
  void createsNothingWhereALedgerMustExist() {
    assertThatThrownBy(() -> Ledger.openExisting(folder.resolve("typo.db")))
        .hasMessageContaining("does not exist");
    assertThat(folder).isEmptyDirectory();
  }

  @Property(seed = "13")
  void readsARangeOnlyForwards(@ForAll long one, @ForAll long other) {
    String text = "urn:ucode:_" + new Ucode(one, 0) + " .. " + new Ucode(other, 0);
    if (Long.compareUnsigned(one, other) <= 0) {
      assertThat(UcodeRange.parse(text).last()).isEqualTo(new Ucode(other, 0));
    } else {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> UcodeRange.parse(text))
          .withMessageContaining("backwards");
    }
  }

  @Test
  void isSetUpOnceWhenSeveralOpenItTogether() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(3);
    for (int round = 0; round < 10; round++) {
      Path path = folder.resolve(round + ".db");
      Callable<Ledger> open = () -> Ledger.open(path);
      for (Future<Ledger> ledger : threads.invokeAll(List.of(open, open, open))) {
        ledger.get().close();
      }
      assertThat(sql(path, "SELECT count(*) FROM flyway_schema_history")).isEqualTo("1");
    }
    threads.shutdown();
  }
}
