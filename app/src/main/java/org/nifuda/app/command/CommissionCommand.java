package org.nifuda.app.command;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.Counts;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.TagPassword;
import org.nifuda.app.console.TempFolder;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.UcodeOid;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nifuda commission}. */
@Command(
    name = "commission",
    description = {
      "Give each tag one ucode, and record it in the ledger. One row a tag.",
      "It waits for exactly one writable tag at a time, until the ucodes are used up. Run the same"
          + " job again to go on where it stopped."
    },
    footer = {
      "",
      "Example:",
      "  nifuda commission llrp://reader-1 --ledger tags.db --batch --range \\",
      "    00001C00000000000001000000000001..00001C000000000000010000000000FF"
    })
public final class CommissionCommand implements Callable<Integer> {
  private static final String TABLE = "status ucode epc tid detail";
  private static final String LIST_TABLE = "status ucode epc tid item detail";

  private final Terminal terminal;

  @Mixin private ReaderArguments address;
  @Mixin private LedgerOption ledgerOption;

  @Mixin private UcodeSource source;

  @Option(
      names = "--dry-run",
      description = "Check the --list and show what each row would get. No reader is opened.")
  private boolean dryRun;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "End when this run has written N tags.")
  private @Nullable Integer count;

  @Option(
      names = "--for",
      paramLabel = "TIME",
      description =
          "End after so long, such as 30s. The status is 1 if that is short of the count.")
  private @Nullable Duration limit;

  @Option(
      names = "--batch",
      description =
          "Write every writable tag in the field. With no --count and no --for, end when they are"
              + " done.")
  private boolean batch;

  @Option(
      names = "--oid",
      paramLabel = "uid|nid",
      description = "The ucode's object identifier. The default is uid.")
  private UcodeOid oid = UcodeOid.UID;

  @Option(
      names = "--overwrite",
      description =
          "Write over other data, and over ucodes that are retired or not this job's. Objects"
              + " beside a ucode are kept.")
  private boolean overwrite;

  @Option(
      names = "--lock",
      paramLabel = "HOW",
      description =
          "Lock the ucode after the read-back: password (UHF only; behind NIFUDA_ACCESS_PASSWORD),"
              + " or permalock.")
  private Job.@Nullable Lock lock;

  @Option(names = "--yes", description = "Confirm --lock permalock, which cannot be undone.")
  private boolean yes;

  @Mixin private ObjectOption objects;
  @Mixin private OperatorOptions by;
  @Mixin private FormatOption format;

  /** Creates the command. */
  public CommissionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, TagException {
    source.check(count, dryRun);
    configure(UcodeSource.trial());
    if (dryRun) {
      return preview();
    }
    try (Ledger ledger = ledgerOption.open(terminal)) {
      Optional<Job> job = source.job(ledger, by.operator(), terminal).map(this::configure);
      return job.isEmpty()
          ? ExitStatus.DONE
          : address.use(terminal, reader -> run(reader, ledger, job.get()));
    }
  }

  /** A dry run leaves no new ledger behind. */
  private int preview() throws IOException {
    try (Ledger ledger = ledgerOption.openExisting(terminal)) {
      source.preview(ledger, format, terminal);
      return ExitStatus.DONE;
    } catch (LedgerException e) {
      if (e.reason() != LedgerException.Reason.MISSING) {
        throw e;
      }
    }
    terminal.note("There is no such ledger yet, so the list is checked against an empty one.");
    try (TempFolder folder = TempFolder.create("nifuda-dry-run");
        Ledger ledger = Ledger.open(folder.path().resolve("ledger.db"))) {
      source.preview(ledger, format, terminal);
    }
    return ExitStatus.DONE;
  }

  private int run(TagReader reader, Ledger ledger, Job job) throws IOException {
    Counts counts = new Counts();
    RowPrinter printer =
        format.printer(
            terminal, Columns.of(source.isList() ? LIST_TABLE : TABLE, Rows.TAG_COLUMNS + " item"));
    ListGuide guide = new ListGuide(ledger, job.list().orElse(null), !batch, terminal);
    guide.showNext();
    terminal.progress("Waiting for a tag. Ctrl-C ends.");
    Commissioner.Result result =
        new Commissioner(reader, ledger, job)
            .onOutcome(
                outcome -> {
                  printer.print(
                      counts.add(
                          new ItemNames(ledger, terminal).add(Rows.of(outcome, reader.address()))));
                  terminal.progress(counts + ". Ctrl-C ends.");
                })
            .onAdvice(terminal::note)
            .onProgress(guide)
            .stopWhen(terminal::isStopping)
            .run();
    terminal.progress("");
    terminal.note(counts + (result.shortfall() == null ? "" : " (" + result.shortfall() + ")"));
    guide.showRest();
    return result.shortfall() == null ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  private Job configure(Job job) {
    job.oid(oid)
        .batch(batch)
        .overwrite(overwrite)
        .objects(objects.objects())
        .by(by.operator(), by.station());
    if (count != null) {
      job.count(count);
    }
    if (limit != null) {
      job.within(limit);
    }
    if (lock == Job.Lock.PERMALOCK && !yes) {
      throw new IllegalArgumentException("--lock permalock cannot be undone; add --yes");
    } else if (lock != null) {
      job.lock(lock);
    }
    if (lock == Job.Lock.PASSWORD || TagPassword.ACCESS.find(terminal).isPresent()) {
      job.accessPassword(TagPassword.ACCESS.require(terminal));
    }
    return job;
  }
}
