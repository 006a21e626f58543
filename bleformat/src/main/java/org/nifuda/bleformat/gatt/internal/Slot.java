package org.nifuda.bleformat.gatt.internal;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/**
 * One field.
 *
 * @param otherwise what is encoded if it is not given
 */
record Slot(String name, Format format, String unit, @Nullable String otherwise, String note)
    implements Part {
  Slot(String name, Format format) {
    this(name, format, "", null, "");
  }

  Slot named(String other) {
    return new Slot(other, format, unit, otherwise, note);
  }

  @Override
  public void read(Reading in) {
    int at = in.at();
    in.take(name, format.size(in.left()))
        .ifPresent(octets -> in.add(this, format.read(octets, in.warner(name, at)), at, octets));
    if (format.isOpen() && in.left() > 0) {
      in.fail(name, at, "ends in part of a value, at offset " + in.at());
    }
  }

  @Override
  public void write(Writing out) {
    Octets octets = out.encode(this, format::write);
    out.put(name, octets, format.isOpen());
    out.remember(name, format.read(octets, unused -> {}));
  }

  @Override
  public Stream<Place> places() {
    return Stream.of(new Place(this));
  }

  /** Returns the text without its unit, which must be this field's. */
  String amount(String text) {
    if (unit.isEmpty()) {
      return text;
    }
    Words.Measure measure = Words.Measure.of(text);
    if (!measure.unit().isEmpty() && !measure.isIn(unit)) {
      throw new IllegalArgumentException("is not a number in " + unit);
    }
    return measure.amount();
  }

  boolean accepts(String text) {
    try {
      format.write(amount(text));
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
