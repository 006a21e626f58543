package org.nifuda.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nifuda.app.console.TempFolder;
import org.nifuda.app.sheets.Export;
import org.nifuda.app.sheets.ListFile;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.ListPlan;
import org.nifuda.tagformat.Ucode;

/**
 * Times the check and the loading of lists of 100,000 and 1,000,000 rows, from file to ledger. Run
 * it with the heap that it is to fit. An argument names a ledger to use in place of a new file,
 * with {@code #} where each run's number goes.
 */
public final class ListLoad {
  private static final List<String> COLUMNS = List.of("ucode", "item", "lot");

  private ListLoad() {}

  /** Prints the table. */
  public static void main(String[] args) throws IOException {
    System.out.printf(
        "heap %d MB%n%-6s %9s %8s %8s %12s%n",
        Runtime.getRuntime().maxMemory() >> 20, "FILE", "ROWS", "CHECK s", "LOAD s", "LOAD us/row");
    int run = 0;
    try (TempFolder folder = TempFolder.create("nifuda-list-load")) {
      String ledgers = args.length > 0 ? args[0] : folder.path().resolve("#.db").toString();
      for (String kind : List.of("csv", "xlsx")) {
        // The first run warms the JVM up.
        for (int rows : List.of(99_999, 100_000, 1_000_000)) {
          String line =
              time(
                  write(folder.path().resolve("list." + kind), rows),
                  rows,
                  ledgers.replace("#", String.valueOf(++run)));
          if (rows >= 100_000) {
            System.out.printf("%-6s %9d %s%n", kind, rows, line);
          }
        }
      }
    }
  }

  /** The ucodes are in no order, which is the harder case for an index. */
  private static Path write(Path file, int rows) throws IOException {
    Export.toFile(
        file,
        COLUMNS,
        export -> {
          for (int row = 0; row < rows; row++) {
            Ucode ucode = new Ucode(0x00001C0000000000L, row * 0x9E3779B97F4A7C15L);
            export.add(
                Map.of(
                    "ucode",
                    ucode.toString(),
                    "item",
                    "六角ボルト M8 No. " + row,
                    "lot",
                    "L" + row / 500));
          }
        });
    return file;
  }

  private static String time(Path file, int rows, String location) throws IOException {
    try (Ledger ledger = Ledger.open(location, System.getenv("NIFUDA_LEDGER_PASSWORD"))) {
      long start = System.nanoTime();
      ListPlan checked =
          ledger.lists().check("list", true, ListFile.of(file, ListFile.Options.DETECT), null);
      long middle = System.nanoTime();
      ledger
          .lists()
          .load("list", true, ListFile.of(file, ListFile.Options.DETECT), null, "benchmark");
      long end = System.nanoTime();
      if (checked.size() != rows || ledger.lists().find("list").orElseThrow().waiting() != rows) {
        throw new IllegalStateException("rows were lost, so the time means nothing");
      }
      return String.format(
          Locale.ROOT,
          "%8.1f %8.1f %12.1f",
          (middle - start) / 1e9,
          (end - middle) / 1e9,
          (end - middle) / 1e3 / rows);
    }
  }
}
