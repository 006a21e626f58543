package org.nifuda.tagformat.internal;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nifuda.tagformat.Octets;

/** An object identifier, and its octets by the BER content rules. Arcs may exceed 64 bits. */
public record Oid(List<BigInteger> arcs) {
  private static final BigInteger FORTY = BigInteger.valueOf(40);

  /** Returns the OID of two or more arcs. */
  public static Oid of(long... arcs) {
    return new Oid(Arrays.stream(arcs).mapToObj(BigInteger::valueOf).toList());
  }

  /** Returns the OID in {@code octets}, unless they are empty or end inside an arc. */
  public static Optional<Oid> decode(Octets octets) {
    if (octets.length() == 0 || octets.get(octets.length() - 1) >= 0x80) {
      return Optional.empty();
    }
    List<BigInteger> arcs = new ArrayList<>();
    BigInteger arc = BigInteger.ZERO;
    for (int i = 0; i < octets.length(); i++) {
      arc = arc.shiftLeft(7).or(BigInteger.valueOf(octets.get(i) & 0x7F));
      if (octets.get(i) < 0x80) {
        arcs.add(arc);
        arc = BigInteger.ZERO;
      }
    }
    // The first number is 40 x first arc + second arc, and only arc 2 has children past 39.
    BigInteger first = arcs.get(0).divide(FORTY).min(BigInteger.TWO);
    arcs.set(0, arcs.get(0).subtract(first.multiply(FORTY)));
    arcs.add(0, first);
    return Optional.of(new Oid(List.copyOf(arcs)));
  }

  /** Returns the arcs in base 128, the first two as one number. */
  public Octets encode() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int i = 1; i < arcs.size(); i++) {
      BigInteger number = i == 1 ? arcs.get(0).multiply(FORTY).add(arcs.get(1)) : arcs.get(i);
      out.writeBytes(base128(number).toByteArray());
    }
    return Octets.of(out.toByteArray());
  }

  /** Returns a number in base 128, with bit 8 set on all its octets but the last. */
  public static Octets base128(BigInteger number) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int group = Math.max(0, number.bitLength() - 1) / 7; group >= 0; group--) {
      out.write((number.shiftRight(7 * group).intValue() & 0x7F) | (group > 0 ? 0x80 : 0));
    }
    return Octets.of(out.toByteArray());
  }

  @Override
  public String toString() {
    return arcs.stream().map(BigInteger::toString).collect(Collectors.joining("."));
  }
}
