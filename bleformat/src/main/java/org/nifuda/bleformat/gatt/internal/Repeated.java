package org.nifuda.bleformat.gatt.internal;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.internal.Spelling;

/** One or more of a coding, to the end of the value. */
record Repeated(Coding each) implements Format {
  @Override
  public int size(int left) {
    return left - left % each.size(left);
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public Datum read(Octets octets, Consumer<String> warn) {
    if (octets.length() == 0) {
      warn.accept("has no values");
    }
    int size = each.size(0);
    return new Datum.Series(
        IntStream.range(0, octets.length() / size)
            .mapToObj(i -> each.read(octets.slice(i * size, (i + 1) * size), warn))
            .toList());
  }

  @Override
  public Octets write(String text) {
    Octets octets = Octets.EMPTY;
    for (String one : Words.plain(text).split("[,\\s]+", -1)) {
      try {
        octets = octets.concat(each.write(one));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "has '" + Spelling.shorten(one) + "', which " + e.getMessage(), e);
      }
    }
    return octets;
  }

  @Override
  public String takes() {
    return "a list, each " + each.takes();
  }
}
