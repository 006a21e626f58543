package org.nifuda.tagformat;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Listing.Format;
import org.nifuda.tagformat.internal.Oid;

/**
 * A data area, sorted by its DSFID and root OID, with its data sets found. Decoding, listing,
 * explaining and rewriting all start from this, so that they agree.
 *
 * @param start where the data starts: 1 after a DSFID, or else 0
 * @param ucodeOid which root OID of a ucode it has, if either
 */
record Area(
    Octets octets,
    int start,
    Dsfid dsfid,
    Format format,
    @Nullable UcodeOid ucodeOid,
    @Nullable Oid root,
    Walk walk) {
  private static final int LONGEST_ROOT = 126;

  static Area of(Octets octets, int start, Dsfid dsfid) {
    Octets data = octets.slice(start, octets.length());
    boolean unclaimed = dsfid.octet() == Dsfid.NOT_FORMATTED || dsfid.octet() == TagType.DSFID;
    if ((data.isAll(0x00) || data.isAll(0xFF))
        && (unclaimed || (dsfid.octet() == 0xFF && octets.isAll(0xFF)))) {
      return new Area(octets, start, dsfid, Format.BLANK, null, null, Walk.none(start));
    }
    for (UcodeOid oid : UcodeOid.values()) {
      if (dsfid.octet() == TagType.DSFID && data.startsWith(oid.rootHeader())) {
        Walk walk = walkAll(octets, start + oid.rootHeader().length());
        return new Area(octets, start, dsfid, Format.UCODE, oid, oid.root(), walk);
      }
      if (unclaimed && data.startsWith(oid.tlvOid())) {
        return tlv(octets, start, dsfid, oid);
      }
      // The TLV form knows no DSFID, so on Type C it may stand where the DSFID would.
      if (start > 0 && octets.startsWith(oid.tlvOid())) {
        return tlv(octets, 0, dsfid, oid);
      }
      if (dsfid.octet() != TagType.DSFID && octets.startsWith(oid.recordHeader())) {
        return new Area(octets, start, dsfid, Format.UNKNOWN, oid, null, Walk.none(start));
      }
    }
    Format format = dsfid.format();
    if (format == Format.OTHER_ROOT_OID) {
      return underOtherRoot(octets, start, dsfid);
    }
    Walk walk =
        switch (format) {
          case ISO_28560_2, IATA_BAGGAGE, NO_DIRECTORY -> walkAll(octets, start);
          // Fill follows the message, and no terminator.
          case ISO_15434 -> DataSetReader.walk(octets, start, 1);
          default -> Walk.none(start);
        };
    return new Area(octets, start, dsfid, format, null, null, walk);
  }

  private static Area tlv(Octets octets, int start, Dsfid dsfid, UcodeOid oid) {
    return new Area(octets, start, dsfid, Format.UCODE_TLV, oid, null, Walk.none(start));
  }

  /** The root OID's header is an offset flag in bit 8, and the root's length in bits 7-1. */
  private static Area underOtherRoot(Octets octets, int start, Dsfid dsfid) {
    int length = octets.get(start);
    int end = start + 1 + length;
    boolean ranOut = length <= LONGEST_ROOT && end > octets.length();
    Optional<Oid> root =
        length > LONGEST_ROOT || ranOut
            ? Optional.empty()
            : Oid.decode(octets.slice(start + 1, end));
    String reason = ranOut ? "the data ends inside the root OID" : "the root OID is not sound";
    if (length > LONGEST_ROOT) {
      reason = "the root OID has an offset or a long length, whose layout is not known";
    }
    Walk walk =
        root.isPresent()
            ? walkAll(octets, end)
            : new Walk(List.of(), start, new Walk.Fault(start, reason), ranOut);
    return new Area(octets, start, dsfid, Format.OTHER_ROOT_OID, null, root.orElse(null), walk);
  }

  private static Walk walkAll(Octets octets, int from) {
    return DataSetReader.walk(octets, from, Integer.MAX_VALUE);
  }

  /** Returns the octets from {@code from} up to {@code to}, as far as the area has them. */
  Octets upTo(int from, int to) {
    return octets.slice(Math.min(from, octets.length()), Math.min(to, octets.length()));
  }

  /** Returns where the root OID ends, or the start of the data if there is none. */
  int rootEnd() {
    return root == null ? start : start + 1 + octets.get(start);
  }

  /** Returns whether octets past the end could tell more. */
  boolean isCutShort() {
    return walk.ranOut()
        || (format == Format.UCODE_TLV
            && ucodeOid != null
            && octets.length() < start + ucodeOid.tlvOid().length() + 2 + Ucode.OCTETS);
  }
}
