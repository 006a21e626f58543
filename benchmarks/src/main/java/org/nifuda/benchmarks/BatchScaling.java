package org.nifuda.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import org.nifuda.app.console.TempFolder;
import org.nifuda.commissioning.Ledger;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.reader.TagReader;

/**
 * What ten times the tags, or ten times the ledger's rows, cost a bulk read and a batch
 * commissioning. The air takes no time, and each job is measured up to its last tag, so that the
 * closing second does not hide the growth.
 */
public final class BatchScaling {
  private static final int RUNS = 2;
  private static final int FEW_TAGS = 10;

  /** CPU time and allocation are those of all threads but the emulator's and the JVM's own. */
  private record Cost(double seconds, double cpuSeconds, double allocatedMb, double heldMb) {
    Cost with(Cost other, DoubleBinaryOperator how) {
      return new Cost(
          how.applyAsDouble(seconds, other.seconds),
          how.applyAsDouble(cpuSeconds, other.cpuSeconds),
          how.applyAsDouble(allocatedMb, other.allocatedMb),
          how.applyAsDouble(heldMb, other.heldMb));
    }
  }

  private interface Trial {
    Cost run(int size) throws IOException;
  }

  private BatchScaling() {}

  /** Prints the table. */
  public static void main(String[] args) throws IOException {
    System.out.printf(
        "%-38s %9s %8s %8s %13s %8s%n",
        "JOB", "SIZE", "CLOCK s", "CPU s", "ALLOCATED MB", "HELD MB");
    try (TempFolder folder = TempFolder.create("nifuda-batch-scaling")) {
      compare("read, tags", BatchScaling::read, List.of(100_000, 10_000, 1000));
      compare(
          "commission, tags",
          tags -> commission(Files.createTempFile(folder.path(), "", ".db"), tags),
          List.of(1000, 100));
      compare(
          "commission " + FEW_TAGS + " tags, ledger rows",
          rows -> commissionAfter(folder.path().resolve(rows + ".db"), rows),
          List.of(1_000_000, 100_000));
    }
  }

  /** The largest size goes first, and warms the JVM up for the smaller. */
  private static void compare(String job, Trial trial, List<Integer> sizes) throws IOException {
    SortedMap<Integer, Cost> costs = new TreeMap<>();
    for (int size : sizes) {
      costs.put(size, least(trial, size));
    }
    costs.forEach(
        (size, cost) -> {
          Cost tenth = costs.get(size / 10);
          print(tenth == null ? job : "", String.valueOf(size), cost);
          if (tenth != null) {
            print("", "times", cost.with(tenth, (a, b) -> a / b));
          }
        });
  }

  private static Cost least(Trial trial, int size) throws IOException {
    Cost least = trial.run(size);
    for (int run = 1; run < RUNS; run++) {
      least = least.with(trial.run(size), Math::min);
    }
    return least;
  }

  private static void print(String job, String size, Cost cost) {
    System.out.printf(
        Locale.ROOT,
        "%-38s %9s %8.2f %8.2f %13.1f %8.2f%n",
        job,
        size,
        cost.seconds,
        cost.cpuSeconds,
        cost.allocatedMb,
        cost.heldMb);
  }

  /** The emulator answers nothing during a round, which for the largest field takes it seconds. */
  private static TagReader open(LlrpEmulator emulator) throws IOException {
    return TagReader.open(emulator.address() + "?timeout=1m&keepalive=1m");
  }

  private static Cost read(int tags) throws IOException {
    try (LlrpEmulator emulator = LlrpEmulator.start();
        TagReader reader = open(emulator)) {
      emulator.field().addAll(Jobs.tagsWithUcodes(Chip.MONZA_4QT, tags));
      Meter meter = new Meter();
      Jobs.read(reader, tags, meter::stop);
      return meter.cost;
    }
  }

  private static Cost commission(Path file, int tags) throws IOException {
    try (LlrpEmulator emulator = LlrpEmulator.start();
        TagReader reader = open(emulator);
        Ledger ledger = Ledger.open(file)) {
      emulator.field().addAll(Jobs.blankTags(Chip.MONZA_4QT, tags));
      Meter meter = new Meter();
      Jobs.commission(reader, ledger, tags, meter::stop);
      return meter.cost;
    }
  }

  /**
   * The rows are in the job's own range, ahead of the first free ucode, which is the worst case.
   */
  private static Cost commissionAfter(Path file, int rows) throws IOException {
    if (!Files.exists(file)) {
      Ledger.open(file).close();
      fill(file, rows);
    }
    return commission(file, FEW_TAGS);
  }

  /** Enters rows as a job would have, less their history, and with no disk sync for each. */
  private static void fill(Path file, int rows) throws IOException {
    String first = Jobs.RANGE.first().toString();
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        PreparedStatement insert =
            connection.prepareStatement(
                """
                WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < ?),
                  t AS (SELECT ? || printf('%08X', ? + i) AS ucode,
                    printf('E28011052000F%011X', i) AS tid FROM n)
                INSERT INTO entry (ucode, status, oid, tag, serialised, epc, tid, chip, replaced,
                  record, reader, station, who, created_at, changed_at)
                SELECT ucode, 'written', 'uid', 'tid:' || tid, 1, '300833B2DDD9014000000000', tid,
                  'Impinj Monza 4QT', hex(zeroblob(28)), '02060283388C9C2F6210' || ucode || '00',
                  'llrp://127.0.0.1:5084', 'station', 'benchmark', '2026-01-01T00:00:00Z',
                  '2026-01-01T00:00:00Z' FROM t
                """)) {
      insert.setInt(1, rows);
      insert.setString(2, first.substring(0, 24));
      insert.setLong(3, Long.parseLong(first.substring(24), 16));
      insert.executeUpdate();
    } catch (SQLException e) {
      throw new IOException("cannot fill " + file, e);
    }
  }

  private static final class Meter {
    private final double heapBefore = liveHeapMb();
    private final Cost before = soFar();
    private Cost cost = before;

    void stop() {
      Cost spent = soFar().with(before, (a, b) -> a - b);
      cost =
          new Cost(spent.seconds, spent.cpuSeconds, spent.allocatedMb, liveHeapMb() - heapBefore);
    }

    private static Cost soFar() {
      ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
      long cpu = 0;
      long allocated = 0;
      for (ThreadInfo thread : threads.dumpAllThreads(false, false, 0)) {
        if (!thread.getThreadName().startsWith("nifuda-emulator")) {
          cpu += threads.getThreadCpuTime(thread.getThreadId());
          allocated += threads.getThreadAllocatedBytes(thread.getThreadId());
        }
      }
      return new Cost(System.nanoTime() / 1e9, cpu / 1e9, allocated / 1e6, 0);
    }

    private static double liveHeapMb() {
      ManagementFactory.getMemoryMXBean().gc();
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }
  }
}
