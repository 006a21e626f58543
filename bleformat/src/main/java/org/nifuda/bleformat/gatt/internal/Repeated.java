package org.nifuda.bleformat.gatt.internal;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.internal.Spelling;

/** One or more of a coding, to the end of the value. */
record Repeated(Coding each, int most) implements Format {
  /** As many as a value has room for. */
  Repeated(Coding each) {
    this(each, Integer.MAX_VALUE);
  }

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
    int size = each.size(0);
    int count = octets.length() / size;
    if (count == 0) {
      warn.accept("has no values");
    } else if (count > most) {
      warn.accept("has " + count + " values, more than " + most);
    }
    return new Datum.Series(
        IntStream.range(0, count)
            .mapToObj(i -> each.read(octets.slice(i * size, (i + 1) * size), warn))
            .toList());
  }

  @Override
  public Octets write(String text) {
    String[] values =
        Words.plain(text).replaceFirst("^\\[(.*)]$", "$1").strip().split("[,\\s]+", -1);
    if (values.length > most) {
      throw new IllegalArgumentException("has " + values.length + " values; the limit is " + most);
    }
    Octets octets = Octets.EMPTY;
    for (String one : values) {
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
    return "a list"
        + (most == Integer.MAX_VALUE ? "" : " of up to " + most)
        + ", each "
        + each.takes();
  }
}
