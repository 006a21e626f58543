package org.nifuda.bleformat.gatt.internal;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.gatt.Datum;

/** Gives words to some raw values of another coding: an enumeration, or special values. */
record Named(int bits, Map<Long, String> words, @Nullable Coding others) implements Coding {
  @Override
  public Datum datum(long raw, Consumer<String> warn) {
    String word = words.get(raw);
    if (word != null) {
      return new Datum.Word(word);
    } else if (others != null) {
      return others.datum(raw, warn);
    }
    warn.accept("is " + raw + ", which is reserved");
    return new Datum.Quantity(BigDecimal.valueOf(raw));
  }

  @Override
  public long raw(String text) {
    Optional<BigDecimal> number = Words.number(text);
    String key = Words.key(text);
    for (Map.Entry<Long, String> word : words.entrySet()) {
      // A raw 0 is 0 in any unit. Any other special value, as a number, would be a mistake.
      boolean isCode =
          (others == null || (others instanceof Scaled && word.getKey() == 0))
              && number.filter(it -> it.compareTo(new BigDecimal(word.getKey())) == 0).isPresent();
      if (isCode
          || (Words.key(word.getValue()).equals(key) && !Words.plain(text).startsWith("-"))) {
        return word.getKey();
      }
    }
    if (others == null) {
      throw refusal();
    }
    long raw;
    try {
      raw = others.raw(text);
    } catch (IllegalArgumentException e) {
      // The errors of the other coding do not list the words.
      if (Objects.equals(e.getMessage(), others.outOfRange().getMessage())) {
        throw outOfRange();
      }
      throw number.isPresent() ? e : refusal();
    }
    if (words.containsKey(raw)) {
      throw new IllegalArgumentException("would be read as '" + words.get(raw) + "'");
    }
    return raw;
  }

  @Override
  public String takes() {
    return (others == null ? "" : others.takes() + ", or ") + String.join(", ", words.values());
  }
}
