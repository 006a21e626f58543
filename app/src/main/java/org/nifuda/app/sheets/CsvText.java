package org.nifuda.app.sheets;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps text as text in CSV, which has no types, by a leading apostrophe; and takes it off. */
final class CsvText {
  private static final String FORMULA = "[\\s\\p{Z}\\p{Cc}]*+[-=+@－＝＋＠].*";
  private static final String NUMBER = "(?=.*\\p{Nd})[\\p{Nd}.($¥￥][\\p{Nd}.,:/%()eE+．／－-]*+";
  private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)";
  private static final String OTHER =
      "(?i:true|false|" + MONTH + "[- ]?\\d{1,4}|\\d{1,2}[- ]?" + MONTH + ")";

  /** What a spreadsheet would interpret, behind any apostrophes. */
  private static final Pattern INTERPRETED =
      Pattern.compile("'*+(?:" + FORMULA + "|" + NUMBER + "|" + OTHER + ")", Pattern.DOTALL);

  /** Numbers and dates that lose nothing by it. Excel shows 12 digits as 1.23457E+11. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "0|-?[1-9]\\d{0,10}|-?(?:0|[1-9]\\d{0,5})\\.\\d{0,3}[1-9]|20\\d\\d([-/])\\d\\d\\1\\d\\d");

  private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*)\"");

  private CsvText() {}

  static String guard(String text) {
    return INTERPRETED.matcher(text).matches() && !HARMLESS.matcher(text).matches()
        ? "'" + text
        : text;
  }

  /** Takes off a guard, which survives saving as xlsx. The apostrophe of 't Hooft stays. */
  static String withoutApostrophe(String cell) {
    return cell.startsWith("'") && INTERPRETED.matcher(cell).matches() ? cell.substring(1) : cell;
  }

  /** Also takes off other programs' {@code ="007"}. */
  static String unguard(String cell) {
    if (cell.startsWith("=\"")) {
      Matcher formula = TEXT_FORMULA.matcher(cell);
      return formula.matches() ? formula.group(1) : cell;
    }
    return withoutApostrophe(cell);
  }
}
