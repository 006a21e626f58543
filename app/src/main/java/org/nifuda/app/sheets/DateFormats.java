package org.nifuda.app.sheets;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.chrono.JapaneseChronology;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows a workbook's dates and times, which it stores as a number of days. */
final class DateFormats {
  private static final Pattern FIELD = Pattern.compile("(?i)y+|m+|d+|h+|s+|\\[(h+|m+|s+)]");
  private static final int SECONDS_A_DAY = 86_400;
  private static final int LAST_DAY = 2_958_465;

  private DateFormats() {}

  static boolean isDate(List<String> tokens) {
    return tokens.stream().anyMatch(FIELD.asMatchPredicate());
  }

  static UnaryOperator<String> of(List<String> tokens, boolean from1904) {
    List<String> lower = tokens.stream().map(token -> token.toLowerCase(Locale.ROOT)).toList();
    // These two stand for the computer's own long date and time.
    if (lower.contains("[$-f800]") || lower.contains("[$-x-sysdate]")) {
      return NumberFormats.of("yyyy-mm-dd", from1904);
    }
    List<BiFunction<LocalDateTime, Long, String>> parts = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i++) {
      String token = lower.get(i);
      DateTimeFormatter field = field(lower, i);
      String literal = token.matches("\\.0+") ? "" : NumberFormats.literal(tokens.get(i));
      if (field != null) {
        parts.add((time, seconds) -> field.format(time));
      } else if (FIELD.matcher(token).matches()) {
        int unit = token.contains("h") ? 3600 : token.contains("m") ? 60 : 1;
        parts.add((time, seconds) -> Long.toString(seconds / unit));
      } else {
        parts.add((time, seconds) -> literal);
      }
    }
    return stored -> {
      double days = Double.parseDouble(stored);
      if (!(days >= 0 && days <= LAST_DAY)) {
        return NumberFormats.general(stored);
      }
      long seconds = Math.round(days * SECONDS_A_DAY);
      // Day 60 is 29 February 1900, which never was.
      LocalDate zero =
          from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
      LocalDateTime time = zero.atStartOfDay().plusSeconds(seconds);
      return parts.stream().map(part -> part.apply(time, seconds)).collect(Collectors.joining());
    };
  }

  private static @Nullable DateTimeFormatter field(List<String> tokens, int at) {
    String token = tokens.get(at);
    int length = token.length();
    String two = token.substring(0, Math.min(2, length));
    boolean era = tokens.stream().anyMatch(it -> it.matches("g+"));
    if (token.equals("am/pm")) {
      return DateTimeFormatter.ofPattern("a", Locale.US);
    } else if (token.matches("aaaa?")) {
      return DateTimeFormatter.ofPattern("E".repeat(length), Locale.JAPAN);
    } else if (era && token.matches("g+|e+")) {
      String pattern = token.startsWith("e") ? "y" : length == 1 ? "GGGGG" : "G";
      DateTimeFormatter format =
          DateTimeFormatter.ofPattern(pattern, length == 1 ? Locale.US : Locale.JAPAN);
      return format.withChronology(JapaneseChronology.INSTANCE);
    }
    String pattern =
        switch (token.charAt(0)) {
          case 'y' -> length > 2 ? "uuuu" : "uu";
          case 'e' -> "uuuu";
          case 'd' -> length > 2 ? "E".repeat(Math.min(4, length)) : token;
          case 'h' -> tokens.contains("am/pm") ? two : two.toUpperCase(Locale.ROOT);
          case 's' -> two;
          case 'm' -> length <= 2 && isMinute(tokens, at) ? token : "M".repeat(Math.min(5, length));
          default -> "";
        };
    return pattern.isEmpty() ? null : DateTimeFormatter.ofPattern(pattern, Locale.US);
  }

  /** An m is the month, unless it follows hours or comes before seconds. */
  private static boolean isMinute(List<String> tokens, int at) {
    Predicate<String> field = FIELD.asMatchPredicate();
    return tokens.subList(0, at).stream().filter(field).reduce("", (a, b) -> b).contains("h")
        || tokens.stream().skip(at + 1L).filter(field).findFirst().orElse("").contains("s");
  }
}
