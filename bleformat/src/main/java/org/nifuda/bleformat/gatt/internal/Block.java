package org.nifuda.bleformat.gatt.internal;

import java.util.List;
import java.util.stream.Stream;

/** Parts, one after another. */
record Block(List<Part> parts) implements Part {
  @Override
  public void read(Reading in) {
    parts.forEach(part -> part.read(in));
  }

  @Override
  public void write(Writing out) {
    parts.forEach(part -> part.write(out));
  }

  @Override
  public Stream<Place> places() {
    return parts.stream().flatMap(Part::places);
  }
}
