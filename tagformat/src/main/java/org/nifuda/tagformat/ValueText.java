package org.nifuda.tagformat;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Shows an object's value on one line, in a form that can steer no terminal. */
final class ValueText {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Pattern BARE = Pattern.compile("(?!0x)[\\p{L}\\p{N}._/:-]+");

  private ValueText() {}

  /** Returns a plain word as it is, other text in quotes, and what is not text as 0x and hex. */
  static String of(DataObject object, @Nullable String text) {
    if (text == null || (object.compaction() == Compaction.OCTET_STRING && looksBinary(text))) {
      return object.octets().length() == 0 ? "\"\"" : "0x" + object.octets();
    } else if (BARE.matcher(text).matches()) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints().forEach(c -> quoted.append(escape(c)));
    return quoted.append('"').toString();
  }

  /** An octet string does not say whether it is text, and a word has some ASCII in it. */
  private static boolean looksBinary(String text) {
    return text.chars().anyMatch(ValueText::isControl) || text.chars().allMatch(c -> c > 0x7F);
  }

  /** A semicolon parts the objects of a list, and the cells of some spreadsheets. */
  private static String escape(int c) {
    if (c == '"' || c == '\\') {
      return "\\" + (char) c;
    } else if (c != ';' && !isControl(c)) {
      return Character.toString(c);
    } else if (c <= 0xFF) {
      return "\\x" + HEX.toHexDigits((byte) c);
    }
    return c <= 0xFFFF ? "\\u" + HEX.toHexDigits((char) c) : "\\U" + HEX.toHexDigits(c);
  }

  private static boolean isControl(int c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
