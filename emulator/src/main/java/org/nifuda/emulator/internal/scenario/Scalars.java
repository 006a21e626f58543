package org.nifuda.emulator.internal.scenario;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.internal.Spelling;

/** The spellings of numbers, times and switches. */
final class Scalars {
  private static final String DECIMAL = "\\d{1,9}(?:\\.\\d{1,20})?|\\.\\d{1,20}";
  private static final Pattern DURATION = Pattern.compile("(" + DECIMAL + ") ?(ms|s|m|h)");
  private static final Map<String, Long> NANOS =
      Map.of("ms", 1_000_000L, "s", 1_000_000_000L, "m", 60_000_000_000L, "h", 3_600_000_000_000L);
  private static final Duration LONGEST = Duration.ofHours(1000);

  private Scalars() {}

  /** Reads decimal, in which leading zeros do not mean octal, or hex after 0x. */
  static long number(String text, long least, long most) {
    String plain = text.replace('\u2212', '-');
    BigInteger number = null;
    if (plain.matches("[-+]?\\d{1,20}")) {
      number = new BigInteger(plain);
    } else if (plain.matches("0[xX]\\p{XDigit}{1,16}")) {
      number = new BigInteger(plain.substring(2), 16);
    }
    if (number == null
        || number.bitLength() > 63
        || number.longValue() < least
        || number.longValue() > most) {
      throw expected("a whole number from " + least + " to " + most, text);
    }
    return number.longValue();
  }

  static double decimal(String text) {
    String plain = text.replace('\u2212', '-');
    if (!plain.matches("[-+]?(" + DECIMAL + ")")) {
      throw expected("a number with a point and no unit, such as -18.5", text);
    }
    return Double.parseDouble(plain);
  }

  static double probability(String text) {
    if (!text.matches("(" + DECIMAL + ")([eE]-\\d{1,2})?")) {
      throw expected("a probability from 0 to 1, such as 0.05", text);
    }
    return Double.parseDouble(text);
  }

  static double decibels(String text) {
    if (!text.matches(DECIMAL)) {
      throw expected("a number of decibels, such as 6 or 2.5", text);
    }
    return Double.parseDouble(text);
  }

  static boolean bool(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw expected("true or false", text);
    };
  }

  static Duration duration(String text) {
    Matcher parts = DURATION.matcher(text.equals("0") ? "0s" : text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw expected("a time with its unit, such as 250ms, 1.5s, 2m or 1h", text);
    }
    long unit = Objects.requireNonNull(NANOS.get(parts.group(2)));
    BigDecimal nanos = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit));
    if (nanos.compareTo(BigDecimal.valueOf(LONGEST.toNanos())) > 0) {
      throw expected("at most 1000h", text);
    }
    return Duration.ofNanos(nanos.longValue());
  }

  static Instant instant(String text) {
    try {
      OffsetDateTime time = OffsetDateTime.parse(text.replace(' ', 'T'));
      if (time.getYear() >= 1970 && time.getYear() <= 9999) {
        return time.toInstant();
      }
      throw expected("a year from 1970 to 9999", text);
    } catch (DateTimeParseException e) {
      throw expected("'uptime', or a time with its zone such as 2000-01-01T00:00:00Z", text);
    }
  }

  /** Reads hex, as a DSFID or an AFI is always written. */
  static int octet(String text) {
    if (!text.matches("(0[xX])?\\p{XDigit}{1,2}")) {
      throw expected("one octet in hex, such as 02", text);
    }
    return Integer.parseInt(text.replaceFirst("0[xX]", ""), 16);
  }

  static int password(String text) {
    Octets octets = Octets.parse(text);
    if (octets.length() != Integer.BYTES) {
      throw new IllegalArgumentException(
          "a password is 8 hex digits, and this has " + 2 * octets.length());
    }
    return ByteBuffer.wrap(octets.toByteArray()).getInt();
  }

  private static IllegalArgumentException expected(String what, String text) {
    return new IllegalArgumentException(
        "expected " + what + ", not '" + Spelling.shorten(text) + "'");
  }
}
