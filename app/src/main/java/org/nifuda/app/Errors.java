package org.nifuda.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.nifuda.app.console.ExitStatus;
import org.nifuda.app.console.Terminal;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.commissioning.ListException;
import org.nifuda.reader.TagException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into a line or two, and an exit status. */
record Errors(Terminal terminal, BooleanSupplier verbose) {
  private static final int LONGEST = 600;

  int usage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(terminal.err());
      return ExitStatus.BAD_INPUT;
    }
    List<String> near =
        e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
    say(String.valueOf(e.getMessage()));
    terminal.note(
        (near.isEmpty() ? "" : "Did you mean " + near.get(0) + "? ")
            + "See `"
            + command.getCommandSpec().qualifiedName()
            + " --help`.");
    return ExitStatus.BAD_INPUT;
  }

  int failure(Exception e) {
    terminal.progress("");
    int status = ExitStatus.NOT_AS_ASKED;
    if (e instanceof IllegalArgumentException
        || (e instanceof LedgerException ledger
            && (ledger.reason() == LedgerException.Reason.INVALID
                || ledger.reason() == LedgerException.Reason.MISSING))) {
      status = ExitStatus.BAD_INPUT;
    } else if (e instanceof IOException || e instanceof UncheckedIOException) {
      status = ExitStatus.UNAVAILABLE;
    }
    boolean foreseen = status != ExitStatus.NOT_AS_ASKED || e instanceof TagException;
    if (e instanceof ListException list) {
      sayProblems(list);
    } else if (e instanceof InterruptedException) {
      say("interrupted");
    } else {
      say(
          foreseen
              ? String.valueOf(e.getMessage())
              : "a fault in Nifuda, which --verbose traces: " + e);
    }
    if (verbose.getAsBoolean()) {
      e.printStackTrace(terminal.err());
      terminal.err().flush();
    }
    return status;
  }

  /** A script must not take results that were cut short, by a full disk say, for all of them. */
  int unlessOutputFailed(int status) {
    if (!terminal.out().checkError()) {
      return status;
    }
    say("standard output was closed or is full, so results are missing from it");
    return ExitStatus.UNAVAILABLE;
  }

  private void sayProblems(ListException list) {
    list.problems().forEach(problem -> say(problem.toString()));
    long more = list.total() - list.problems().size();
    if (more > 0) {
      say("and " + more + " more");
    }
  }

  private void say(String message) {
    terminal.note(
        "nifuda: "
            + (message.length() > LONGEST ? message.substring(0, LONGEST) + "..." : message));
  }
}
