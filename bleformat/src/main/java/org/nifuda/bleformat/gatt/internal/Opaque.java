package org.nifuda.bleformat.gatt.internal;

import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;

/** The rest of a value, kept as it came. */
record Opaque(int most) implements Format {
  @Override
  public int size(int left) {
    return left;
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public Datum read(Octets octets, Consumer<String> warn) {
    if (octets.length() > most) {
      warn.accept("has " + octets.length() + " octets, more than " + most);
    }
    return new Datum.Text(octets.toString());
  }

  @Override
  public Octets write(String text) {
    Octets octets;
    try {
      octets = Octets.parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("is not hex: " + e.getMessage(), e);
    }
    if (octets.length() > most) {
      throw refusal();
    }
    return octets;
  }

  @Override
  public String takes() {
    return "up to " + most + " octets in hex";
  }
}
