package org.nifuda.bleformat.gatt.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nifuda.tagformat.internal.HexText;

/** Reads what people type. */
final class Words {
  private static final String DECIMAL = "[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?";
  private static final Pattern NUMBER = Pattern.compile(DECIMAL);
  private static final Pattern HEX = Pattern.compile("0[xX](\\p{XDigit}{1,16})");
  private static final Pattern NUMBERS =
      Pattern.compile("(?:(?:" + HEX + "|" + DECIMAL + ")[,\\s]*+)++");

  private Words() {}

  /** A number, or several, and the unit that followed; empty if none did. */
  record Measure(String amount, String unit) {
    static Measure of(String typed) {
      String text = plain(typed);
      Matcher numbers = NUMBERS.matcher(text);
      return numbers.lookingAt()
          ? new Measure(numbers.group().strip(), text.substring(numbers.end()))
          : new Measure(text, "");
    }

    /** Takes f and degF for °F, kg/m2 for kg/m² and Nm for N·m. */
    boolean isIn(String symbol) {
      return bare(unit).equals(bare(symbol));
    }

    private static String bare(String unit) {
      return Normalizer.normalize(unit, Normalizer.Form.NFKC)
          .replaceAll("°|deg|[·.* ]", "")
          .replace("Ω", "ohm")
          .toLowerCase(Locale.ROOT)
          .replace("lbs", "lb");
    }
  }

  /** Returns what is left of a name without its case, spacing and punctuation. */
  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]|\u30FC", "");
  }

  /** Returns text without full-width characters, other minus signs and spaces around it. */
  static String plain(String text) {
    return HexText.normalise(text).replaceAll("[\u2212\u30FC]", "-").strip();
  }

  static Optional<BigDecimal> number(String typed) {
    String text = plain(typed);
    Matcher hex = HEX.matcher(text);
    if (hex.matches()) {
      return Optional.of(new BigDecimal(new BigInteger(hex.group(1), 16)));
    }
    return NUMBER.matcher(text).matches() ? Optional.of(new BigDecimal(text)) : Optional.empty();
  }

  static String hex(long value, int bits) {
    return HexFormat.of().withUpperCase().toHexDigits(value, (bits + 3) / 4);
  }

  static String octets(int count) {
    return count + (count == 1 ? " octet" : " octets");
  }
}
