package org.nifuda.app.command;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.Counts;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.RowPrinter;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Secret;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Commissioner;
import org.nifuda.commissioning.Job;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.UcodeRange;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Ucode;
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
  private static final Columns COLUMNS =
      Columns.of("status ucode epc tid detail", Rows.TAG_COLUMNS);

  private final Terminal terminal;

  @Mixin private ReaderArguments address;
  @Mixin private LedgerOption ledgerOption;

  @Option(names = "--ucode", paramLabel = "UCODE", description = "Write this one ucode.")
  private @Nullable Ucode ucode;

  @Option(
      names = "--range",
      paramLabel = "FIRST..LAST",
      description = "Take ucodes from this range, in order.")
  private @Nullable UcodeRange range;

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
          "Write over other data, and over ucodes from outside the range. Objects beside a ucode"
              + " are kept.")
  private boolean overwrite;

  @Option(
      names = "--lock",
      paramLabel = "HOW",
      description =
          "Lock the ucode after the read-back: password (UHF only; behind NIFUDA_ACCESS_PASSWORD),"
              + " or permanent.")
  private Job.@Nullable Lock lock;

  @Option(names = "--yes", description = "Confirm --lock permanent, which cannot be undone.")
  private boolean yes;

  @Mixin private ObjectOption objects;
  @Mixin private FormatOption format;

  /** Creates the command. */
  public CommissionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, TagException {
    UcodeRange ucodes = ucodes();
    Job job = job(ucodes);
    try (Ledger ledger = ledgerOption.open(terminal)) {
      if (ledger.isUsedUp(ucodes)) {
        throw new IllegalArgumentException(
            (ucode != null
                    ? "the ucode " + ucode + " is used up: it is"
                    : "the range is used up: each of its ucodes is")
                + " on a tag, or was, that this ledger has written or seen. Give another");
      }
      return address.use(terminal, reader -> run(reader, new Commissioner(reader, ledger, job)));
    }
  }

  private int run(TagReader reader, Commissioner commissioner) throws IOException {
    Counts counts = new Counts();
    RowPrinter printer = format.printer(terminal, COLUMNS);
    terminal.progress("Waiting for a tag. Ctrl-C ends.");
    Commissioner.Result result =
        commissioner
            .onOutcome(
                outcome -> {
                  printer.print(counts.add(Rows.of(outcome, reader.address())));
                  terminal.progress(counts + ". Ctrl-C ends.");
                })
            .onAdvice(terminal::note)
            .stopWhen(terminal::isStopping)
            .run();
    terminal.progress("");
    terminal.note(counts + (result.shortfall() == null ? "" : " (" + result.shortfall() + ")"));
    return result.shortfall() == null ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  private UcodeRange ucodes() {
    if (ucode != null && range == null) {
      return UcodeRange.of(ucode);
    } else if (range != null && ucode == null) {
      return range;
    }
    throw new IllegalArgumentException(
        "give either --ucode or --range; Nifuda never invents a ucode");
  }

  private Job job(UcodeRange ucodes) {
    Job job = new Job(ucodes).oid(oid).batch(batch).overwrite(overwrite).objects(objects.objects());
    if (ucode != null && count != null && count != 1) {
      throw new IllegalArgumentException(
          "one ucode goes on one tag; for --count " + count + " give a --range");
    }
    if (ucode != null || count != null) {
      job.count(Objects.requireNonNullElse(count, 1));
    }
    if (limit != null) {
      job.within(limit);
    }
    if (lock == Job.Lock.PERMANENT && !yes) {
      throw new IllegalArgumentException("--lock permanent cannot be undone; add --yes");
    } else if (lock != null) {
      job.lock(lock);
    }
    if (lock == Job.Lock.PASSWORD || Secret.ACCESS.find(terminal).isPresent()) {
      job.accessPassword(Secret.ACCESS.require(terminal));
    }
    return job;
  }
}
