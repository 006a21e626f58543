package org.nifuda.bleformat.gatt.internal;

import java.util.stream.Stream;

/** One or more records, each after an octet that gives its size and counts itself. */
record Records(Part body) implements Part {
  private static final String SIZE = "size";

  @Override
  public void read(Reading in) {
    int number = 1;
    do {
      int at = in.at();
      int left = in.left();
      in.startRecord(number++, at);
      int size = in.take(SIZE, 1).map(octet -> octet.get(0)).orElse(0);
      if (size == 0) {
        in.fail(SIZE, at, "is 0");
        return;
      }
      in.within(at + Math.min(size, left), body);
      if (size > left) {
        in.fail(SIZE, at, "is " + size + ", and the value ends after " + left);
      }
    } while (in.left() > 0 && !in.hasStopped());
  }

  @Override
  public void write(Writing out) {
    int number = 1;
    do {
      // The CRC covers the size, so a record is written once to be measured.
      out.startRecord(number, out.octets().length());
      int size = write(out, 0);
      if (size > 0xFF) {
        throw new IllegalArgumentException(
            "record " + number + " has " + size + " octets; the limit is 255");
      }
      write(out, size);
      out.startRecord(++number, out.octets().length());
    } while (body.places().anyMatch(place -> out.has(place.name())));
  }

  private int write(Writing out, int size) {
    out.dropRecord();
    out.put(SIZE, Coding.octets(size, 8), false);
    body.write(out);
    out.putSurplus();
    return out.octets().length() - out.start();
  }

  @Override
  public Stream<Place> places() {
    return body.places();
  }
}
