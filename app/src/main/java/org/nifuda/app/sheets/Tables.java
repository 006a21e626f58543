package org.nifuda.app.sheets;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Tells a file's format by its content, since an upload has no name to go by. */
final class Tables {
  private static final int HEAD = 4096;
  private static final Pattern JSON = Pattern.compile("\\s*\\{\\s*\"");
  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table)");

  static final String CURE = "save it as .xlsx or as CSV UTF-8";

  private Tables() {}

  static Table open(Path file, ListFile.Options options) throws IOException {
    byte[] head = head(file);
    String magic = new String(head, StandardCharsets.ISO_8859_1);
    if (magic.startsWith("PK\3\4")) {
      return XlsxTable.open(file, options.sheet());
    } else if (magic.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw Problems.refuse(
          "the list is an old Excel file (.xls) or has a password; " + CURE + ", with no password");
    } else if (magic.startsWith("%PDF-")) {
      throw Problems.refuse("the list is a PDF; from the spreadsheet, " + CURE);
    }
    TextFile text = TextFile.of(file, head, options.encoding());
    String start = text.start();
    if (MARKUP.matcher(start).lookingAt()) {
      throw Problems.refuse("the list is HTML or XML; open it in a spreadsheet and " + CURE);
    }
    return JSON.matcher(start).lookingAt() ? JsonTable.open(text) : CsvTable.open(text, start);
  }

  private static byte[] head(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw Problems.refuse(
          Files.exists(file)
              ? file + " is a folder or a pipe; a list must be a file, as it is read more than once"
              : "there is no file " + file);
    } else if (Files.size(file) > ListFile.MAX_OCTETS) {
      throw Problems.refuse("a list is at most 1 GiB; split it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(HEAD);
    } catch (AccessDeniedException e) {
      throw Problems.refuse(0, "no permission to read " + file, e);
    }
  }
}
