package org.nifuda.bleformat.gatt.internal;

import java.util.stream.Stream;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;

/** The two fields of a Valid Range descriptor. */
record Bounds(Slot lower, Slot upper) implements Part {
  private boolean isReversed(Octets both) {
    int size = both.length() / 2;
    return lower.format().read(both.slice(0, size), unused -> {}) instanceof Datum.Quantity low
        && upper.format().read(both.slice(size, 2 * size), unused -> {})
            instanceof Datum.Quantity high
        && low.value().compareTo(high.value()) > 0;
  }

  @Override
  public void read(Reading in) {
    lower.read(in);
    upper.read(in);
    if (!in.hasStopped() && isReversed(in.taken())) {
      in.warner(lower.name(), 0).accept("is above upper");
    }
  }

  @Override
  public void write(Writing out) {
    lower.write(out);
    upper.write(out);
    if (isReversed(out.octets())) {
      throw new IllegalArgumentException("lower is above upper");
    }
  }

  @Override
  public Stream<Place> places() {
    return Stream.of(new Place(lower), new Place(upper));
  }
}
