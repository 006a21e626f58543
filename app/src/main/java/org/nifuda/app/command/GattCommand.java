package org.nifuda.app.command;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Terminal;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.bleformat.gatt.internal.Catalog;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code gatt decode} and {@code encode} share: a characteristic, and the words after it. */
abstract class GattCommand implements Callable<Integer> {
  private static final int MOST_WORDS_OF_A_NAME = 10;
  private static final Pattern OCTETS = Pattern.compile("(\\p{XDigit}{2})++");
  private static final Pattern NAME_WORD = Pattern.compile("\\p{L}[^=:]*");
  private static final Pattern FORMAT = Pattern.compile("(?i)[us]?int\\d*|s?float\\d*|nibble");

  final Terminal terminal;

  @Mixin FormatOption format;

  @Option(
      names = "--of",
      paramLabel = "WHAT",
      description =
          "For the Valid Range descriptor, 2906: the characteristic that it describes, or a format"
              + " such as nibble, uint8, sint16 or SFLOAT.")
  private @Nullable String of;

  @Option(
      names = "--exponent",
      paramLabel = "N",
      description = "With a format as --of: its power of ten.")
  private @Nullable Integer exponent;

  GattCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns the parameters, which start with a UUID or a name. */
  abstract List<String> words();

  /** Does the thing with the words that follow the name, and returns the exit status. */
  abstract int with(Characteristic characteristic, List<String> rest);

  @Override
  public Integer call() {
    int end = endOfName();
    return with(characteristic(firstWords(end)), words().subList(end, words().size()));
  }

  /** A name needs no quotes. The longest is taken, but "energy 32 00 00" is not Energy32. */
  private int endOfName() {
    List<String> words = words();
    int end = 0;
    for (int count = 1; count <= Math.min(words.size(), MOST_WORDS_OF_A_NAME); count++) {
      String last = words.get(count - 1);
      boolean mayBeValue =
          OCTETS.matcher(last).matches()
              || (count == words.size() && !NAME_WORD.matcher(last).matches());
      String name = firstWords(count);
      if ((end == 0 || !mayBeValue)
          && (Characteristic.find(name).isPresent() || Catalog.isValidRange(name))) {
        end = count;
      }
    }
    return end > 0
        ? end
        : 1
            + (int)
                words.stream()
                    .skip(1)
                    .takeWhile(NAME_WORD.asMatchPredicate().and(OCTETS.asMatchPredicate().negate()))
                    .count();
  }

  private String firstWords(int count) {
    return String.join(" ", words().subList(0, count));
  }

  private Characteristic characteristic(String name) {
    if (!Catalog.isValidRange(name)) {
      if (of != null || exponent != null) {
        throw new IllegalArgumentException("--of and --exponent are for Valid Range, 2906");
      }
      return Characteristic.parse(name);
    } else if (of == null) {
      throw new IllegalArgumentException(
          "a Valid Range has the format of what it describes; give --of, such as --of 2A21");
    } else if (FORMAT.matcher(of).matches()) {
      return Characteristic.validRange(of, exponent == null ? 0 : exponent);
    } else if (exponent != null) {
      throw new IllegalArgumentException("--exponent goes with a format, such as --of sint16");
    }
    return Characteristic.parse(of).validRange();
  }
}
