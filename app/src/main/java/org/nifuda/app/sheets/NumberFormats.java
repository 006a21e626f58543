package org.nifuda.app.sheets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Shows a workbook's numbers as a spreadsheet does, and so as its CSV has them. */
final class NumberFormats {
  /** Quoted text, an escaped or padding character, a bracket, a word, or a run of one letter. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?is)\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|general|am/pm|e[+-]0+|[#0?][#0?,.]*|\\.[#0?]+|([a-z])\\1*|.");

  private static final int LONGEST_CODE = 255;
  private static final MathContext PRECISION = new MathContext(15);

  private NumberFormats() {}

  /** The short date follows the computer that shows it, so it is given as ISO 8601 has it. */
  static String builtIn(String id) {
    return switch (id) {
      case "1" -> "0";
      case "2" -> "0.00";
      case "3", "5", "6", "37", "38" -> "#,##0";
      case "4", "7", "8", "39", "40" -> "#,##0.00";
      case "9" -> "0%";
      case "10" -> "0.00%";
      case "14", "27", "28", "29", "30", "36", "50", "51", "54", "57", "58" -> "yyyy-mm-dd";
      case "15" -> "d-mmm-yy";
      case "16" -> "d-mmm";
      case "17" -> "mmm-yy";
      case "18" -> "h:mm AM/PM";
      case "19" -> "h:mm:ss AM/PM";
      case "20", "32" -> "h:mm";
      case "21", "33" -> "h:mm:ss";
      case "22" -> "yyyy-mm-dd hh:mm";
      case "31" -> "yyyy年m月d日";
      case "34", "52", "55" -> "yyyy年m月";
      case "35", "53", "56" -> "m月d日";
      case "45", "47" -> "mm:ss";
      case "46" -> "[h]:mm:ss";
      default -> "General";
    };
  }

  /** Returns what shows a stored number by a format's code. */
  static UnaryOperator<String> of(String code, boolean from1904) {
    if (code.length() > LONGEST_CODE || code.equalsIgnoreCase("General")) {
      return NumberFormats::general;
    }
    // The sections are for numbers above, below and at zero.
    List<List<String>> sections = new ArrayList<>(List.of(new ArrayList<>()));
    for (String token : TOKEN.matcher(code).results().map(MatchResult::group).toList()) {
      if (token.equals(";")) {
        sections.add(new ArrayList<>());
      } else {
        sections.get(sections.size() - 1).add(token);
      }
    }
    if (DateFormats.isDate(sections.get(0))) {
      return DateFormats.of(sections.get(0), from1904);
    } else if (code.matches(".*(\\[[<>=]|[?0#]/[?\\d#]|[eE][+-]0).*")) {
      // Conditions, fractions and exponents: the plain number says as much.
      return NumberFormats::general;
    }
    List<Function<BigDecimal, String>> shown =
        sections.stream().map(NumberFormats::section).toList();
    return stored -> {
      BigDecimal number = parse(stored);
      if (number.signum() >= 0) {
        return shown.get(0).apply(number);
      }
      boolean own = shown.size() > 1 && !sections.get(1).contains("@");
      String text = shown.get(own ? 1 : 0).apply(number.abs());
      // Colour alone may mark the sign, and it is lost here.
      return own && text.matches(".*[-(▲△−].*") ? text : "-" + text;
    };
  }

  static String general(String stored) {
    return general(parse(stored));
  }

  /** Returns what a token that stands for no value shows. */
  static String literal(String token) {
    return switch (token.charAt(0)) {
      case '"' -> token.replace("\"", "");
      case '\\' -> token.substring(1);
      case '_', '*' -> "";
      case '[' -> token.startsWith("[$") ? token.substring(2).replaceAll("[-\\]].*", "") : "";
      default -> token;
    };
  }

  private static BigDecimal parse(String stored) {
    return BigDecimal.valueOf(Double.parseDouble(stored)).round(PRECISION).stripTrailingZeros();
  }

  private static String general(BigDecimal number) {
    int exponent = number.precision() - number.scale() - 1;
    return exponent < PRECISION.getPrecision() && exponent > -10
        ? number.toPlainString()
        : number.toString();
  }

  private static Function<BigDecimal, String> section(List<String> tokens) {
    List<String> digits = tokens.stream().filter(NumberFormats::isDigits).toList();
    String pattern = String.join("", digits).replace('?', '#');
    int point = pattern.indexOf('.');
    String whole = point < 0 ? pattern : pattern.substring(0, point);
    String fraction = pattern.substring(whole.length());
    DecimalFormat format =
        new DecimalFormat("#,##0", DecimalFormatSymbols.getInstance(Locale.ROOT));
    format.setRoundingMode(RoundingMode.HALF_UP);
    format.setGroupingUsed(whole.contains(","));
    format.setMinimumIntegerDigits(count(whole, "0"));
    format.setMaximumFractionDigits(count(fraction, "0#"));
    format.setMinimumFractionDigits(count(fraction, "0"));
    // A comma after the digits shows thousands.
    int thousands = pattern.length() - pattern.replaceAll(",+$", "").length();
    int shift = (tokens.contains("%") ? 2 : 0) - 3 * thousands;
    return number -> {
      String rest = format.format(number.scaleByPowerOfTen(shift));
      StringBuilder text = new StringBuilder();
      int groups = digits.size();
      // From the right, so that the first group of such as 000-0000 takes what is left over.
      for (int i = tokens.size() - 1; i >= 0; i--) {
        String token = tokens.get(i);
        if (isDigits(token)) {
          int cut = --groups == 0 ? 0 : Math.max(0, rest.length() - token.length());
          text.insert(0, rest.substring(cut));
          rest = rest.substring(0, cut);
        } else {
          text.insert(
              0,
              token.equals("@") || token.equalsIgnoreCase("General")
                  ? general(number)
                  : literal(token));
        }
      }
      return text.isEmpty() ? general(number) : text.toString();
    };
  }

  private static boolean isDigits(String token) {
    return "#0?".indexOf(token.charAt(token.length() > 1 && token.charAt(0) == '.' ? 1 : 0)) >= 0;
  }

  private static int count(String text, String characters) {
    return (int) text.chars().filter(c -> characters.indexOf(c) >= 0).count();
  }
}
