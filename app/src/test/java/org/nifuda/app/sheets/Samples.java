package org.nifuda.app.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.nifuda.commissioning.ListException;
import org.nifuda.commissioning.ListRow;

/** Writes a sample to a nameless file, and tells in short what is read from it. */
final class Samples {
  static final String ONE = "0EFFFEC0000000000000000000000001";
  static final String TWO = "0EFFFEC0000000000000000000000002";

  private Samples() {}

  /** Puts two ucodes in place of {@code #1} and {@code #2}. */
  static String fill(String text) {
    return text.replace("#1", ONE).replace("#2", TWO);
  }

  static List<ListRow> read(byte[] content, ListFile.Options options) throws IOException {
    Path file = Files.createTempFile("list", "");
    try {
      List<ListRow> rows = new ArrayList<>();
      ListFile.of(Files.write(file, content), options).forEach(rows::add);
      return rows;
    } finally {
      Files.delete(file);
    }
  }

  /** Returns "row ucode name" for each row, or else the problems. */
  static String outcome(byte[] content, ListFile.Options options) throws IOException {
    try {
      return read(content, options).stream()
          .map(
              row ->
                  (row.number()
                          + " "
                          + Objects.toString(row.ucode(), "-")
                          + " "
                          + row.item().name())
                      .strip())
          .collect(Collectors.joining("; "))
          .replace(ONE, "#1")
          .replace(TWO, "#2");
    } catch (ListException e) {
      return "refused " + e.problems();
    }
  }

  static String outcome(byte[] content) throws IOException {
    return outcome(content, ListFile.Options.DETECT);
  }

  static String outcome(String text) throws IOException {
    return outcome(fill(text).getBytes(UTF_8));
  }
}
