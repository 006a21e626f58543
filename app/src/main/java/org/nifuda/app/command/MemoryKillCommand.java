package org.nifuda.app.command;

import org.nifuda.app.console.Rows;
import org.nifuda.app.console.TagPassword;
import org.nifuda.app.console.Terminal;
import org.nifuda.tagformat.Octets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nifuda memory kill}. */
@Command(
    name = "kill",
    description = {
      "Silence one tag for ever.",
      "Its kill password is taken from NIFUDA_KILL_PASSWORD."
    })
public final class MemoryKillCommand extends MemoryCommand {
  @Option(names = "--yes", description = "Confirm it: a kill cannot be undone.")
  private boolean yes;

  /** Creates the command. */
  public MemoryKillCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  Action prepare() {
    choice.requireConsent(yes, "a kill");
    Octets password = TagPassword.KILL.require(terminal);
    return (reader, tag, access) -> {
      access.kill(password);
      return Rows.status("ok").with("detail", "the tag is killed");
    };
  }
}
