package org.nifuda.app.command;

import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.ThisComputer;
import picocli.CommandLine.Option;

/** The names that go in the ledger with each step. */
final class OperatorOptions {
  @Option(
      names = "--operator",
      paramLabel = "NAME",
      description = "Who does this; the user's name if not given.")
  private @Nullable String operator;

  @Option(
      names = "--station",
      paramLabel = "NAME",
      description = "Where it is done; the computer's name if not given.")
  private @Nullable String station;

  String operator() {
    return operator == null ? ThisComputer.user() : operator;
  }

  String station() {
    return station == null ? ThisComputer.name() : station;
  }
}
