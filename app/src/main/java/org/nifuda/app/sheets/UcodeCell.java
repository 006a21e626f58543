package org.nifuda.app.sheets;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.internal.HexText;

/** Tells a ucode in a cell from what a spreadsheet or a slip has left of one. */
final class UcodeCell {
  private static final int DIGITS = 2 * Ucode.OCTETS;
  private static final String URN = "urn:ucode:_";
  private static final String CURE =
      "format the column as Text and enter the ucodes again from their source, or write them as "
          + URN
          + "...";

  private static final Pattern SCIENTIFIC =
      Pattern.compile("(?i)\\d(?:[.,]\\d+)?E\\+(\\d{1,3})|\\d[.,]\\d+E(\\d{1,3})");

  /** A spreadsheet keeps 15 digits of a number, and shows zeros for the rest. */
  private static final Pattern ROUNDED = Pattern.compile("0*+[1-9]\\d{14}0{9,}");

  private static final Pattern GROUPED =
      Pattern.compile("\\d{1,3}(?:[,.]\\d{3}){5,40}(?:[,.]0+)?|\\d{16,}[,.]0+");
  private static final Pattern HEX_RUN =
      Pattern.compile("(?<!\\p{Alnum})\\p{XDigit}{32}(?!\\p{Alnum})");

  /** How much a cell resembles a ucode, least first. */
  enum Look {
    OTHER,
    /** A long number, which may as well be an EPC or a serial number. */
    FAINT,
    DAMAGED,
    UCODE
  }

  private UcodeCell() {}

  static Look look(String cell) {
    if (cell.length() < 5) {
      return Look.OTHER;
    }
    String text = plain(cell);
    int exponent = exponent(text);
    if (exponent >= 0) {
      return exponent >= 19 ? Look.DAMAGED : exponent >= 15 ? Look.FAINT : Look.OTHER;
    } else if (text.length() < 16) {
      return Look.OTHER;
    }
    boolean urn = text.regionMatches(true, 0, "urn:ucode", 0, 9);
    int hex = 0;
    int other = 0;
    for (char c : text.replace("0x", "").toCharArray()) {
      if (HexFormat.isHexDigit(c)) {
        hex++;
      } else if (!HexText.isSeparator(c)) {
        other++;
      }
    }
    if (urn || (other <= 2 && hex >= 25 && hex < 40) || GROUPED.matcher(text).matches()) {
      return isUcode(text) ? Look.UCODE : Look.DAMAGED;
    }
    boolean faint =
        (other == 0 && hex >= 19 && hex <= 24)
            || (hex >= DIGITS && HEX_RUN.matcher(text).lookingAt());
    return faint ? Look.FAINT : Look.OTHER;
  }

  /**
   * Reads a cell that is not empty.
   *
   * @param number whether the file stores it as a number
   * @throws IllegalArgumentException with the cause and the cure
   */
  static Ucode parse(String cell, boolean number) {
    String text = plain(cell);
    if (number || exponent(text) >= 0 || GROUPED.matcher(text).matches()) {
      throw new IllegalArgumentException(
          Problems.quote(cell)
              + " is a number, so a spreadsheet has lost digits of the ucode; "
              + CURE);
    } else if (isRounded(text)) {
      throw new IllegalArgumentException(
          Problems.quote(cell) + " looks rounded to a spreadsheet's 15 digits; " + CURE);
    } else if (text.length() < DIGITS
        && !text.isEmpty()
        && text.charAt(0) != '0'
        && text.chars().allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException(
          Problems.quote(cell)
              + " has "
              + text.length()
              + " of a ucode's 32 digits, and may have lost its leading zeros; "
              + CURE);
    }
    try {
      return Ucode.parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          Problems.quote(cell) + " is no ucode: " + e.getMessage(), e);
    }
  }

  /** Returns a ucode that is known to be right, in a form that is not refused as rounded. */
  static String vouchFor(String digits) {
    return isRounded(digits) ? URN + digits : digits;
  }

  /** Returns the URN of 32 hex digits, and any other text as it is. */
  static String toUrn(String text) {
    return text.length() == DIGITS && text.chars().allMatch(HexFormat::isHexDigit)
        ? URN + text
        : text;
  }

  private static boolean isRounded(String text) {
    return text.length() == DIGITS && ROUNDED.matcher(text).matches();
  }

  private static boolean isUcode(String text) {
    try {
      Ucode.parse(text);
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private static int exponent(String text) {
    Matcher number = SCIENTIFIC.matcher(text);
    return number.matches() ? Integer.parseInt(number.group(number.group(1) == null ? 2 : 1)) : -1;
  }

  /** Takes off what people put around a ucode to keep it text. */
  private static String plain(String cell) {
    String text = HexText.normalise(cell);
    int from = 0;
    int to = text.length();
    while (from < to && "='\"‘’".indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    while (from > 0 && from < to && "'\"’".indexOf(text.charAt(to - 1)) >= 0) {
      to--;
    }
    return text.substring(from, to);
  }
}
