package org.nifuda.app.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.sheets.ListFile;
import picocli.CommandLine.Option;

/** The options that decide where a list's file is ambiguous. */
final class ListFileOptions {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The list's encoding, such as shift_jis or windows-1252, if it cannot be told.")
  private @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The list's sheet, by name or number, if several have data.")
  private @Nullable String sheet;

  @Option(
      names = "--ucode-column",
      paramLabel = "COLUMN",
      description = "The heading or letter of the list's ucodes, or none.")
  private @Nullable String ucodeColumn;

  @Option(
      names = "--item-column",
      paramLabel = "COLUMN",
      description = "The heading or letter of the items' names.")
  private @Nullable String itemColumn;

  ListFile open(Path file) {
    return ListFile.of(
        file,
        new ListFile.Options(
            encoding == null ? null : ListFile.encoding(encoding), sheet, ucodeColumn, itemColumn));
  }

  /** Returns whether any is given, which is a mistake without a list. */
  boolean isGiven() {
    return encoding != null || sheet != null || ucodeColumn != null || itemColumn != null;
  }
}
