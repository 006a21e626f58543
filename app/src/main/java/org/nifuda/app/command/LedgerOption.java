package org.nifuda.app.command;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --ledger} option. */
final class LedgerOption {
  @Option(
      names = "--ledger",
      required = true,
      paramLabel = "DB",
      description = "The file that records which ucode went to which tag.")
  private String name;

  Path path() {
    if (name.isBlank() || name.startsWith("jdbc:")) {
      throw new IllegalArgumentException(
          "--ledger takes the name of a file; this release has no other kind of ledger");
    }
    return Path.of(name);
  }
}
