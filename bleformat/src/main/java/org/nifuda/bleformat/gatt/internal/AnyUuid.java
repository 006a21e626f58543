package org.nifuda.bleformat.gatt.internal;

import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;

/** A UUID of 2 or 16 octets, least significant first. */
record AnyUuid() implements Format {
  @Override
  public int size(int left) {
    return left <= 2 ? 2 : 16;
  }

  @Override
  public Datum read(Octets octets, Consumer<String> warn) {
    String digits = reversed(octets).toString();
    return new Datum.Text(digits.replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-"));
  }

  @Override
  public Octets write(String text) {
    String digits = Words.plain(text).replaceAll("^0[xX]|-", "");
    if (!digits.matches("\\p{XDigit}{4}|\\p{XDigit}{32}")) {
      throw refusal();
    }
    return reversed(Octets.parse(digits));
  }

  private static Octets reversed(Octets octets) {
    byte[] bytes = new byte[octets.length()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) octets.get(bytes.length - 1 - i);
    }
    return Octets.of(bytes);
  }

  @Override
  public String takes() {
    return "a UUID of 16 or 128 bits";
  }
}
