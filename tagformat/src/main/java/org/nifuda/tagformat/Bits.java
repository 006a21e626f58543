package org.nifuda.tagformat;

import java.util.function.IntUnaryOperator;

/** Reads octets a few bits at a time, the most significant first. */
final class Bits {
  private final Octets octets;
  private long at;

  Bits(Octets octets) {
    this.octets = octets;
  }

  /** Returns a character for each whole group of {@code width} bits. */
  static String characters(Octets octets, int width, IntUnaryOperator character) {
    Bits bits = new Bits(octets);
    StringBuilder text = new StringBuilder();
    while (bits.has(width)) {
      text.append((char) character.applyAsInt(bits.take(width)));
    }
    return text.toString();
  }

  boolean has(int width) {
    return at + width <= 8L * octets.length();
  }

  int take(int width) {
    int group = 0;
    for (int i = 0; i < width; i++, at++) {
      group = (group << 1) | ((octets.get((int) (at / 8)) >> (7 - (int) (at % 8))) & 1);
    }
    return group;
  }
}
