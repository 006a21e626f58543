package org.nifuda.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ItemRows;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.ItemList;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.ListPlan;
import org.nifuda.commissioning.Lists;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.tagformat.Ucode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where a job's ucodes come from. */
final class UcodeSource {
  private static final Columns PLAN = Columns.of("status row ucode item", "status row ucode item");

  @Option(names = "--ucode", paramLabel = "UCODE", description = "Write this one ucode.")
  private @Nullable Ucode ucode;

  @Option(
      names = "--range",
      paramLabel = "FIRST..LAST",
      description = "Take ucodes from this range, in order.")
  private @Nullable UcodeRange range;

  @Option(
      names = "--list",
      paramLabel = "FILE",
      description =
          "Give a tag to each row of a CSV, TSV, xlsx or text file, in order. Rows with no ucode"
              + " take one from --range.")
  private @Nullable Path file;

  @Option(
      names = "--list-name",
      paramLabel = "NAME",
      description =
          "What the ledger calls the list; its file's name if not given. Without --list, go on with"
              + " that list.")
  private @Nullable String name;

  @Option(
      names = "--amend",
      description = "Take the --list as a correction of the ledger's list of that name.")
  private boolean amend;

  @Mixin private ListFileOptions fileOptions;

  boolean isList() {
    return file != null || name != null;
  }

  /** Refuses options that do not go together. */
  void check(@Nullable Integer count, boolean dryRun) {
    boolean listed = isList();
    if (ucode == null ? (range == null && !listed) : (range != null || listed)) {
      throw new IllegalArgumentException(
          "give either --ucode or --range, or a --list; Nifuda never invents a ucode");
    } else if (ucode != null && count != null && count != 1) {
      throw new IllegalArgumentException(
          "one ucode goes on one tag; for --count " + count + " give a --range");
    } else if (file == null
        && (dryRun || amend || fileOptions.isGiven() || (name != null && range != null))) {
      throw new IllegalArgumentException(
          (dryRun ? "--dry-run needs" : "these options need") + " a --list FILE");
    }
  }

  /** Returns a job for checking the other options on, before anything is loaded. */
  static Job trial() {
    return Job.ofList("trial");
  }

  /** Loads any list, and returns the job; or nothing if every item has its tag. */
  Optional<Job> job(Ledger ledger, String operator, Terminal terminal) throws IOException {
    UcodeRange ucodes = ucode != null ? UcodeRange.of(ucode) : range;
    if (file != null) {
      terminal.progress("Checking the list...");
      ListPlan plan =
          lists(ledger).load(listName(file), name != null, fileOptions.open(file), range, operator);
      tell(plan, terminal);
      return plan.written() == plan.size()
          ? Optional.empty()
          : Optional.of(Job.ofList(plan.name()));
    } else if (ucodes == null) {
      String loaded = Objects.requireNonNull(name);
      EntryChoice.require(ledger, loaded);
      return Optional.of(Job.ofList(loaded));
    } else if (ledger.isUsedUp(ucodes)) {
      throw new IllegalArgumentException(
          (ucode != null
                  ? "the ucode " + ucode + " is used up: it is"
                  : "the range is used up: each of its ucodes is")
              + " on a list, or is or was on a tag that this ledger has written or seen. Give"
              + " another");
    }
    return Optional.of(ucode != null ? new Job(ucodes).count(1) : new Job(ucodes));
  }

  /** Prints what each row of the list would get. */
  void preview(Ledger ledger, FormatOption format, Terminal terminal) throws IOException {
    Path list = Objects.requireNonNull(file);
    ItemList rows = fileOptions.open(list);
    terminal.progress("Checking the list...");
    RowPrinter printer = format.printer(terminal, PLAN);
    ListPlan plan =
        lists(ledger)
            .check(
                listName(list),
                name != null,
                rows,
                range,
                step -> {
                  Row row =
                      Rows.status(step.status() == null ? "planned" : Rows.word(step.status()));
                  printer.print(
                      ItemRows.add(
                          row.with("row", step.row().number()).with("ucode", step.row().ucode()),
                          step.row().item()));
                });
    tell(plan, terminal);
    terminal.note("This was a dry run: nothing was written or kept.");
  }

  private Lists lists(Ledger ledger) {
    return amend ? ledger.lists().amending() : ledger.lists();
  }

  private String listName(Path list) {
    return name != null ? name : String.valueOf(list.getFileName());
  }

  private static void tell(ListPlan plan, Terminal terminal) {
    terminal.progress("");
    long left = plan.size() - plan.written();
    terminal.note(
        "List "
            + plan.name()
            + ": "
            + plan.size()
            + (plan.size() == 1 ? " item, " : " items, ")
            + plan.written()
            + " written, "
            + left
            + " to go"
            + (plan.reserved() > 0
                ? "; " + plan.reserved() + " begun on a tag that must come back or be retired"
                : "")
            + (plan.fromRange() > 0 && plan.range() != null
                ? "; " + plan.fromRange() + " from the range"
                : "")
            + (left == 0 ? ". To tag the same rows anew, give another --list-name." : "."));
    if (plan.dropped() > 0) {
      terminal.note(
          "Items that have had a tag, and are no longer in the list: " + plan.dropped() + ".");
    }
  }
}
