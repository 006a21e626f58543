package org.nifuda.emulator.internal.scenario;

import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A node of YAML or JSON. Every scalar is kept as it was typed, so that 0012 and 1E10 stay hex, and
 * is given a type only when it is asked for.
 */
public sealed interface Value {
  /** How deeply values may nest. The format needs five levels. */
  int DEEPEST = 12;

  Place place();

  /** Returns the key under which the value stands, for messages. */
  String key();

  /** A scalar. */
  record Text(Place place, String key, String content) implements Value {}

  /** A sequence. */
  record Sequence(Place place, String key, List<Value> elements) implements Value {}

  /** A mapping, in the order in which it was written. */
  record Mapping(Place place, String key, List<Entry> entries) implements Value {}

  /** A key, and its value unless that was left empty. */
  record Entry(Place place, String key, Optional<Value> value) {}

  default IllegalArgumentException error(String cause) {
    return place().error(key().isEmpty() ? cause : key() + ": " + cause);
  }

  /** Returns a scalar, with full-width characters and odd spaces made plain. */
  default String text() {
    if (this instanceof Text text) {
      return Normalizer.normalize(text.content(), Normalizer.Form.NFKC).strip();
    }
    throw error("expected one value, not a list or a mapping");
  }

  /** Returns the elements of a list. Anything else stands for a list of one. */
  default List<Value> list() {
    return this instanceof Sequence sequence ? sequence.elements() : List.of(this);
  }

  /** Parses a scalar, and adds the place to the parser's complaint. */
  default <T> T as(Function<String, T> parser) {
    String text = text();
    return at(() -> parser.apply(text));
  }

  /** Makes something, and adds this place to the maker's complaint. */
  default <T> T at(Supplier<T> maker) {
    try {
      return maker.get();
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  default long number(long least, long most) {
    return as(text -> Scalars.number(text, least, most));
  }

  default int integer(int least, int most) {
    return (int) number(least, most);
  }

  default boolean bool() {
    return as(Scalars::bool);
  }

  default Duration duration() {
    return as(Scalars::duration);
  }
}
