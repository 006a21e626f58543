package org.nifuda.app.command;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.TagPassword;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.Bank;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nifuda memory write}. */
@Command(
    name = "write",
    description = {
      "Write octets, a new EPC or a password to one tag, and read it back.",
      MemoryCommand.PASSWORD_HELP
    })
public final class MemoryWriteCommand extends MemoryCommand {
  private static final int PC_OFFSET = 2;
  private static final int USUAL_EPC = 12;
  private static final int LONGEST_EPC = 62;
  private static final int ATTEMPTS = 3;

  @Option(names = "--data", paramLabel = "HEX", description = "The octets to write.")
  private @Nullable Octets data;

  @Option(
      names = "--bank",
      paramLabel = "BANK",
      description = "Where --data goes: user (the default); on UHF epc or tid; on HF dsfid or afi.")
  private @Nullable Bank bank;

  @Option(
      names = "--offset",
      paramLabel = "N",
      description = "The first octet of --data; 0 if not given.")
  private @Nullable Integer offset;

  @Option(
      names = "--new-epc",
      paramLabel = "HEX",
      description = "A new EPC. The length in the PC word is set to match.")
  private @Nullable Octets newEpc;

  @Option(
      names = "--new-password",
      paramLabel = "access|kill",
      description = "Store the password in NIFUDA_NEW_PASSWORD.")
  private @Nullable Password password;

  @Option(
      names = "--overwrite",
      description = "Write even where that can destroy a ucode. The ledger will not know.")
  private boolean overwrite;

  /** The passwords of the reserved bank. */
  public enum Password {
    ACCESS,
    KILL
  }

  /** Creates the command. */
  public MemoryWriteCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  Action prepare() {
    if (Stream.of(data, newEpc, password).filter(Objects::nonNull).count() != 1
        || (data == null && (bank != null || offset != null))) {
      throw new IllegalArgumentException(
          "give one of --data (with its --bank and --offset), --new-epc and --new-password");
    }
    if (newEpc != null) {
      return epc(newEpc);
    }
    return data != null ? octets(data) : password(TagPassword.NEW.require(terminal));
  }

  private Action octets(Octets octets) {
    Bank where = Objects.requireNonNullElse(bank, Bank.USER);
    int from = Objects.requireNonNullElse(offset, 0);
    if (where == Bank.RESERVED) {
      throw new IllegalArgumentException(
          "passwords do not belong on a command line; use --new-password");
    } else if (octets.length() == 0) {
      throw new IllegalArgumentException("--data has no octets");
    }
    return (reader, tag, access) -> {
      if ((where == Bank.USER || where == Bank.DSFID)
          && !overwrite
          && (tag.ucode().isPresent() || tag.memory() instanceof Memory.Unreadable)) {
        throw new TagException(
            TagException.Reason.LOCKED,
            tag.ucode()
                    .map(ucode -> "the tag holds the ucode " + ucode)
                    .orElse("the tag may hold a ucode")
                + ", and was not touched; --overwrite writes all the same");
      }
      store(reader, tag, access, where, from, octets);
      return Rows.status("written")
          .with("bank", Rows.word(where))
          .with("offset", from)
          .with("data", octets);
    };
  }

  private Action epc(Octets epc) {
    if (epc.length() == 0 || epc.length() % 2 != 0 || epc.length() > LONGEST_EPC) {
      throw new IllegalArgumentException("an EPC is 1 to 31 words of 4 hex digits");
    }
    return (reader, tag, access) -> {
      // PC: 5 bits length in words | 11 bits that stay as they are
      Octets pc = access.read(Bank.EPC, PC_OFFSET, 2);
      if (!overwrite
          && tag.ucode().isPresent()
          && epc.length() > Math.max(USUAL_EPC, 2 * (pc.get(0) >> 3))) {
        throw new TagException(
            TagException.Reason.LOCKED,
            "the tag holds a ucode, and on some chips a longer EPC takes its memory; --overwrite"
                + " writes all the same");
      }
      Octets words =
          Octets.of((byte) ((epc.length() / 2) << 3 | (pc.get(0) & 7)), (byte) pc.get(1))
              .concat(epc);
      store(reader, tag, access, Bank.EPC, PC_OFFSET, words);
      return Rows.status("written")
          .with("bank", Rows.word(Bank.EPC))
          .with("offset", PC_OFFSET + 2)
          .with("data", epc);
    };
  }

  private Action password(Octets secret) {
    int from = password == Password.KILL ? 0 : 4;
    return (reader, tag, access) -> {
      TagAccess after = password == Password.KILL ? access : access.withAccessPassword(secret);
      access.write(Bank.RESERVED, from, secret);
      if (!after.read(Bank.RESERVED, from, secret.length()).equals(secret)) {
        throw notKept();
      }
      return Rows.status("written").with("bank", Rows.word(Bank.RESERVED)).with("offset", from);
    };
  }

  private void store(
      TagReader reader, Tag tag, TagAccess access, Bank where, int from, Octets octets)
      throws TagException, ReaderException {
    // Fails before anything has changed if the bank is too short, or a block is locked.
    access.read(where, from, octets.length());
    if (where == Bank.USER) {
      access.requireWritable(where, from, octets.length());
    }
    for (int attempt = 0; attempt < (tag.id().serialised() ? ATTEMPTS : 1); attempt++) {
      access.write(where, from, octets);
      // A tag with no serial number goes by its EPC, so after a new one it must be found again.
      TagAccess after =
          where == Bank.EPC && !tag.id().serialised()
              ? reader.access(new TagChoice().find(reader))
              : access;
      if (after.read(where, from, octets.length()).equals(octets)) {
        return;
      }
    }
    throw notKept();
  }

  private static TagException notKept() {
    return new TagException(
        TagException.Reason.TAG_ERROR,
        "the tag reads back something else; bring it closer, and write again");
  }
}
