package org.nifuda.bleformat.gatt.internal;

import java.math.BigDecimal;
import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;

/** A format of at most 56 bits, least significant octet first. It can be part of a bit field. */
interface Coding extends Format {
  int bits();

  Datum datum(long raw, Consumer<String> warn);

  long raw(String text);

  @Override
  default int size(int left) {
    return (bits() + 7) / 8;
  }

  @Override
  default Datum read(Octets octets, Consumer<String> warn) {
    return datum(unsigned(octets), warn);
  }

  @Override
  default Octets write(String text) {
    return octets(raw(text), bits());
  }

  /** Returns the error for a number that falls between two that can be held. */
  static IllegalArgumentException inexact(BigDecimal below, BigDecimal above) {
    return new IllegalArgumentException(
        "cannot be held exactly; the nearest are "
            + below.toPlainString()
            + " and "
            + above.toPlainString());
  }

  default IllegalArgumentException outOfRange() {
    return new IllegalArgumentException("is out of range; it takes " + takes());
  }

  static long unsigned(Octets octets) {
    long raw = 0;
    for (int i = octets.length() - 1; i >= 0; i--) {
      raw = (raw << 8) | octets.get(i);
    }
    return raw;
  }

  static long signed(long raw, int bits) {
    return (raw << (64 - bits)) >> (64 - bits);
  }

  static long mask(int bits) {
    return (1L << bits) - 1;
  }

  static Octets octets(long raw, int bits) {
    byte[] bytes = new byte[(bits + 7) / 8];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (raw >> (8 * i));
    }
    return Octets.of(bytes);
  }
}
