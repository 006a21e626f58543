package org.nifuda.app.command;

import java.util.Locale;
import org.nifuda.app.console.Rows;
import org.nifuda.app.console.Secret;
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
      description = "user (the default), epc, tid, access-password or kill-password.")
  private LockField field = LockField.USER;

  @Option(
      names = "--as",
      paramLabel = "STATE",
      description =
          "lock (the default: behind the access password), unlock, permalock or permaunlock.")
  private Privilege privilege = Privilege.LOCK;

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
    String state = privilege.name().toLowerCase(Locale.ROOT);
    if (privilege == Privilege.PERMALOCK || privilege == Privilege.PERMAUNLOCK) {
      choice.requireConsent(yes, "a " + state);
    } else if (privilege == Privilege.LOCK
        && Secret.ACCESS.find(terminal).filter(it -> !it.isAll(0)).isEmpty()) {
      throw new IllegalArgumentException(
          "a lock keeps nobody out while the tag's password is zero; store one with `memory write"
              + " --new-password access`, and set NIFUDA_ACCESS_PASSWORD");
    }
    return (reader, tag, access) -> {
      access.lock(field, privilege);
      return Rows.status("ok")
          .with(
              "detail",
              field.name().toLowerCase(Locale.ROOT).replace('_', '-') + " is " + state + "ed");
    };
  }
}
