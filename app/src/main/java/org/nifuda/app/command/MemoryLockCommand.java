package org.nifuda.app.command;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.TagPassword;
import org.nifuda.app.console.Terminal;
import org.nifuda.reader.TagAccess.LockField;
import org.nifuda.reader.TagAccess.Privilege;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nifuda memory lock}. */
@Command(
    name = "lock",
    description = {"Lock or unlock a part of one tag.", MemoryCommand.PASSWORD_HELP})
public final class MemoryLockCommand extends MemoryCommand {
  @Option(
      names = "--field",
      paramLabel = "FIELD",
      description =
          "user (the default); on UHF epc, tid, access-password or kill-password; on HF dsfid or"
              + " afi.")
  private LockField field = LockField.USER;

  @Option(
      names = "--as",
      paramLabel = "STATE",
      description =
          "lock (the default: behind the access password), unlock, permalock or permaunlock. HF has"
              + " only permalock.")
  private Privilege privilege = Privilege.LOCK;

  @Option(
      names = "--offset",
      paramLabel = "N",
      description = "The first octet, to permalock a part of an HF tag's user memory.")
  private @Nullable Integer offset;

  @Option(names = "--length", paramLabel = "N", description = "The number of octets in that part.")
  private @Nullable Integer length;

  @Option(
      names = "--yes",
      description = "Confirm a permalock or a permaunlock, which cannot be undone.")
  private boolean yes;

  /** Creates the command. */
  public MemoryLockCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  Action prepare() {
    String state = Rows.word(privilege);
    if (privilege == Privilege.PERMALOCK || privilege == Privilege.PERMAUNLOCK) {
      choice.requireConsent(yes, "a " + state);
    }
    if (offset != null || length != null) {
      return blocks(Objects.requireNonNullElse(offset, 0), Objects.requireNonNullElse(length, 0));
    }
    if (privilege == Privilege.LOCK
        && TagPassword.ACCESS.find(terminal).filter(it -> !it.isAll(0)).isEmpty()) {
      throw new IllegalArgumentException(
          "a lock keeps nobody out while the tag's password is zero; store one with `memory write"
              + " --new-password access`, and set NIFUDA_ACCESS_PASSWORD. An HF tag has none, and"
              + " takes --as permalock");
    }
    return (reader, tag, access) -> {
      access.lock(field, privilege);
      return Rows.status("ok").with("detail", Rows.word(field) + " is " + state + "ed");
    };
  }

  private Action blocks(int from, int octets) {
    if (field != LockField.USER || privilege != Privilege.PERMALOCK || from < 0 || octets < 1) {
      throw new IllegalArgumentException(
          "a part of user memory takes --as permalock, a --length of 1 or more, and an --offset of"
              + " 0 or more");
    }
    return (reader, tag, access) -> {
      access.permalockBlocks(from, octets);
      return Rows.status("ok")
          .with("detail", "octets " + from + " to " + (from + octets - 1) + " are permalocked");
    };
  }
}
