package org.nifuda.app.command;

import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.Bank;
import org.nifuda.reader.TagException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nifuda memory read}. */
@Command(
    name = "read",
    description = {"Print a bank of one tag, in hex.", MemoryCommand.PASSWORD_HELP})
public final class MemoryReadCommand extends MemoryCommand {
  @Option(
      names = "--bank",
      paramLabel = "BANK",
      description = "user (the default); on UHF epc, tid or reserved; on HF dsfid or afi.")
  private Bank bank = Bank.USER;

  @Option(names = "--offset", paramLabel = "N", description = "The first octet; 0 if not given.")
  private int offset;

  @Option(
      names = "--length",
      paramLabel = "N",
      description = "The number of octets; to the end of the bank if not given.")
  private @Nullable Integer length;

  /** Creates the command. */
  public MemoryReadCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  Action prepare() {
    if (offset < 0 || (length != null && length < 1)) {
      throw new IllegalArgumentException("--offset is 0 or more, and --length is 1 or more");
    }
    return (reader, tag, access) -> {
      int octets = length != null ? length : access.size(bank) - offset;
      if (octets <= 0) {
        throw new TagException(
            TagException.Reason.OVERRUN,
            "nothing answers from octet " + offset + ": the bank ends sooner, or is locked");
      }
      return Rows.status("ok")
          .with("bank", Rows.word(bank))
          .with("offset", offset)
          .with("data", access.read(bank, offset, octets));
    };
  }
}
