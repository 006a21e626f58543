package org.nifuda.bleformat.gatt.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.internal.Spelling;

/** Reads a field's line: its name, its type, and then in any order what qualifies them. */
final class FieldNotation {
  private static final Pattern TYPE = Pattern.compile("([a-zA-Z]+)(\\d*)(?:\\[(\\d*)])?");
  private static final Pattern NUMBER_TYPE =
      Pattern.compile("[us]int(8|12|16|24|32|48)|s?float|float32|nibble");

  private final Map<Long, String> words = new LinkedHashMap<>();
  private BigDecimal step = BigDecimal.ONE;
  private List<BigDecimal> range = List.of();
  private String unit = "";
  private @Nullable String otherwise;

  private FieldNotation() {}

  /**
   * Reads a line. {@code memberBits} is its width if it is part of a bit field, and otherwise 0.
   */
  static Slot slot(String line, int memberBits) {
    String[] quoted = line.split("\"", -1);
    List<String> tokens = List.of(quoted[0].strip().split(" +", -1));
    FieldNotation field = new FieldNotation();
    tokens.stream().skip(2).forEach(field::qualify);
    Matcher type = TYPE.matcher(tokens.size() == 1 ? "boolean" : tokens.get(1));
    if (!type.matches()) {
      throw new IllegalStateException("no type in: " + line);
    }
    int bits = type.group(2).isEmpty() ? memberBits : Integer.parseInt(type.group(2));
    Format format = field.format(type.group(1), bits);
    return new Slot(
        tokens.get(0),
        type.group(3) == null ? format : repeated((Coding) format, type.group(3)),
        field.unit,
        field.otherwise,
        quoted.length > 1 ? quoted[1] : "");
  }

  private static Repeated repeated(Coding each, String most) {
    return most.isEmpty() ? new Repeated(each) : new Repeated(each, Integer.parseInt(most));
  }

  /** Returns a numeric format by the name that a person gave. */
  static Format number(String format, int exponent) {
    String type = Words.key(Spelling.shorten(format));
    if (!NUMBER_TYPE.matcher(type).matches()) {
      throw new IllegalArgumentException(
          "a format is nibble, uint or sint of 8, 12, 16, 24, 32 or 48 bits, SFLOAT, FLOAT or"
              + " float32");
    } else if (exponent != (byte) exponent || (exponent != 0 && type.contains("float"))) {
      throw new IllegalArgumentException("an exponent is from -128 to 127, and for integers only");
    }
    String line =
        type.endsWith("float") ? type.toUpperCase(Locale.ROOT) : type.replace("nibble", "uint4");
    return slot("bound " + line + " *1e" + exponent, 0).format();
  }

  private void qualify(String token) {
    if (token.matches("\\*.+")) {
      step = new BigDecimal(token.substring(1));
    } else if (token.matches("/\\d+")) {
      step = BigDecimal.ONE.divide(new BigDecimal(token.substring(1)), MathContext.UNLIMITED);
    } else if (token.contains("..")) {
      range = Stream.of(token.split("\\.\\.", 2)).map(BigDecimal::new).toList();
    } else if (token.startsWith("default=")) {
      otherwise = token.substring("default=".length());
    } else if (token.contains("=")) {
      String[] sides = token.split("=", 2);
      words.put(Long.decode(sides[0]), sides[1]);
    } else if (unit.isEmpty()) {
      unit = token;
    } else {
      throw new IllegalStateException("two units: " + unit + " and " + token);
    }
  }

  private Format format(String type, int bits) {
    return switch (type) {
      case "uint", "sint" -> named(scaled(bits, type.equals("sint")));
      case "enum" -> new Named(bits, words, null);
      case "hex" -> new Identifier(bits);
      case "boolean" -> new Truth(bits);
      case "SFLOAT" -> MedicalFloat.of(16);
      case "FLOAT" -> MedicalFloat.of(32);
      case "float" -> Float32.withSpecialValues();
      case "exponential" -> named(new Exponential());
      case "date", "datetime" -> new Calendar(type.equals("datetime"));
      case "daysSince" -> named(new Elapsed(24, ChronoUnit.DAYS, bits, 1, Coding.mask(24) - 1));
      case "secondsSince" -> new Elapsed(32, ChronoUnit.SECONDS, bits, 0, Coding.mask(32));
      case "text" -> bits > 0 ? new Utf8(bits, true) : new Utf8(longest(), false);
      case "octets" -> new Opaque(longest());
      case "uuid" -> new AnyUuid();
      default -> throw new IllegalStateException("unknown type " + type);
    };
  }

  private Scaled scaled(int bits, boolean signed) {
    Scaled whole = Scaled.whole(bits, signed, step);
    return range.isEmpty() ? whole.without(words.keySet()) : whole.within(count(0), count(1));
  }

  private long count(int end) {
    return range.get(end).divide(step, 0, RoundingMode.UNNECESSARY).longValueExact();
  }

  private int longest() {
    return range.isEmpty() ? Definition.LONGEST : range.get(1).intValueExact();
  }

  private Coding named(Coding coding) {
    return words.isEmpty() ? coding : new Named(coding.bits(), words, coding);
  }
}
