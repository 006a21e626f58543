package org.nifuda.app.command;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Columns;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Row;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.Audit;
import org.nifuda.commissioning.Ledger;
import org.nifuda.reader.BulkRead;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code nifuda ledger audit}. */
@Command(
    name = "audit",
    description =
        "Check the ledger against itself and, given a reader, against the tags in its field. One"
            + " row a finding; the status is 1 if there is any.")
public final class LedgerAuditCommand extends LedgerCommand {
  private static final Columns COLUMNS =
      Columns.of("status ucode epc tid uid detail", "status ucode epc tid uid detail");

  @Parameters(
      arity = "0..1",
      paramLabel = "READER",
      description = "The reader's address. No tag is written.")
  private @Nullable String address;

  @Mixin private FormatOption format;

  /** Creates the command. */
  public LedgerAuditCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  int with(Ledger ledger) throws IOException {
    List<Tag> field = address == null ? List.of() : read(address);
    terminal.progress("Checking...");
    Audit audit = ledger.audit(field);
    terminal.progress("");
    format
        .printer(terminal, COLUMNS)
        .printAll(audit.findings().stream().map(LedgerAuditCommand::row).toList());
    terminal.note(
        "Entries checked: "
            + audit.entries()
            + (address == null
                ? ""
                : ". Tags that agree with them: " + audit.tags() + " of " + field.size())
            + ". Findings: "
            + audit.findings().size()
            + ".");
    return audit.findings().isEmpty() ? ExitStatus.DONE : ExitStatus.NOT_AS_ASKED;
  }

  private List<Tag> read(String from) throws IOException {
    terminal.progress("Reading...");
    try (TagReader reader = TagReader.open(from, terminal::note)) {
      BulkRead read = new BulkRead(reader).stopWhen(terminal::isStopping);
      read.untilQuiet();
      return read.tags();
    }
  }

  private static Row row(Audit.Finding finding) {
    Row row = Rows.status(Rows.word(finding.kind())).with("ucode", finding.ucode());
    return (finding.tag() == null ? row : Rows.identify(row, finding.tag()))
        .with("detail", finding.detail());
  }
}
