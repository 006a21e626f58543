package org.nifuda.bleformat.gatt;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/** What a field holds. Each prints as {@link Characteristic#encode} reads it. */
public sealed interface Datum {
  /** An exact number, in the field's unit. */
  record Quantity(BigDecimal value) implements Datum {
    @Override
    public String toString() {
      return value.toPlainString();
    }
  }

  /** Several of one kind, in the order that they came. */
  record Series(List<Datum> values) implements Datum {
    /** Copies the list. */
    public Series {
      values = List.copyOf(values);
    }

    @Override
    public String toString() {
      return values.stream().map(Datum::toString).collect(Collectors.joining(" "));
    }
  }

  /** Yes or no. */
  record Flag(boolean value) implements Datum {
    @Override
    public String toString() {
      return String.valueOf(value);
    }
  }

  /** A member of an enumeration, or a special value such as {@code unknown}. */
  record Word(String value) implements Datum {
    @Override
    public String toString() {
      return value;
    }
  }

  /** A device's text, a time as ISO 8601 writes it, or an identifier or octets in hex. */
  record Text(String value) implements Datum {
    @Override
    public String toString() {
      return value;
    }
  }
}
