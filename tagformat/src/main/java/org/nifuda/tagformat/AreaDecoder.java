package org.nifuda.tagformat;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nifuda.tagformat.internal.DataSets;
import org.nifuda.tagformat.internal.DataSets.DataSet;
import org.nifuda.tagformat.internal.Oid;

/** Finds the ucode in one data area, or says what is there instead. */
final class AreaDecoder {
  private static final int OCTET_STRING = 0b110;
  private static final int NOT_FORMATTED = 0x00;

  private final Octets area;
  private final int start;
  private final int dsfid;
  private final Octets data;

  /** The data follows the DSFID, so {@code start} is 1 where the area contains it, or else 0. */
  AreaDecoder(Octets area, int start, int dsfid) {
    this.area = area;
    this.start = start;
    this.dsfid = dsfid;
    this.data = area.slice(start, area.length());
  }

  Content decode() {
    boolean unclaimed = dsfid == NOT_FORMATTED || dsfid == TagType.DSFID;
    if ((data.isAll(0x00) || data.isAll(0xFF))
        && (unclaimed || (dsfid == 0xFF && area.isAll(0xFF)))) {
      return new Content.Blank();
    }
    for (UcodeOid oid : UcodeOid.values()) {
      if (dsfid == TagType.DSFID && data.startsWith(oid.rootHeader())) {
        return underRoot(oid);
      }
      if (unclaimed && data.startsWith(oid.tlvOid())) {
        return tlv(oid, start);
      }
      // The TLV form knows no DSFID, so on Type C it may stand where the DSFID would.
      if (start > 0 && area.startsWith(oid.tlvOid())) {
        return tlv(oid, 0);
      }
    }
    return dsfid == TagType.DSFID ? otherRoot() : otherFormat();
  }

  private Content underRoot(UcodeOid oid) {
    int first = start + oid.rootHeader().length();
    DataSets walk = DataSets.walk(area, first);
    Content.Ok found = null;
    for (DataSet set : walk.sets()) {
      if (set.relativeOid() != UcodeOid.RELATIVE_OID) {
        continue;
      }
      Content content = ucodeIn(set, oid);
      if (found == null && content instanceof Content.Ok ok) {
        found = ok;
      } else if (found == null) {
        return content;
      } else if (content instanceof Content.Ok && !content.equals(found)) {
        return new Content.Malformed(set.start(), "a second ucode, which differs from the first");
      }
    }
    if (found != null) {
      return found;
    }
    if (walk.fault() != null) {
      return new Content.Malformed(walk.fault().octet(), walk.fault().reason());
    }
    if (walk.sets().isEmpty()) {
      return new Content.Malformed(first, "no object follows the ucode's root OID");
    }
    return new Content.Foreign(
        "no ucode among the objects under its root OID: relative OID "
            + walk.sets().stream()
                .map(set -> String.valueOf(set.relativeOid()))
                .distinct()
                .collect(Collectors.joining(", ")));
  }

  private static Content ucodeIn(DataSet set, UcodeOid oid) {
    if (set.compaction() != OCTET_STRING) {
      return new Content.Malformed(
          set.start(), "a ucode has compaction 6 (octet string), not " + set.compaction());
    }
    if (set.object().length() != Ucode.OCTETS) {
      return wrongLength(set.lengthAt(), set.object().length());
    }
    return new Content.Ok(Ucode.of(set.object()), oid, false);
  }

  private Content tlv(UcodeOid oid, int from) {
    int at = from + oid.tlvOid().length();
    if (at < area.length() && area.get(at) != 0x04) {
      return new Content.Malformed(at, "an OCTET STRING (04) must follow the ucode's OID");
    }
    if (at + 1 < area.length() && area.get(at + 1) != Ucode.OCTETS) {
      return wrongLength(at + 1, area.get(at + 1));
    }
    int end = at + 2 + Ucode.OCTETS;
    return end > area.length()
        ? new Content.Malformed(area.length(), "the data ends before the ucode does")
        : new Content.Ok(Ucode.of(area.slice(at + 2, end)), oid, true);
  }

  private static Content wrongLength(int octet, int length) {
    return new Content.Malformed(octet, "a ucode has 16 octets, not " + length);
  }

  private Content otherRoot() {
    for (UcodeOid oid : UcodeOid.values()) {
      if (oid.rootHeader().startsWith(data)) {
        return new Content.Malformed(area.length(), "the data ends inside the root OID");
      }
    }
    int length = data.get(0);
    Optional<Oid> root =
        length < 0x80 && length < data.length()
            ? Oid.decode(data.slice(1, 1 + length))
            : Optional.empty();
    return new Content.Foreign(
        root.map(oid -> "objects under the root OID " + oid)
            .orElse("DSFID 02, but no root OID that can be read"));
  }

  private Content otherFormat() {
    String declared = String.format(Locale.ROOT, "DSFID %02X", dsfid);
    for (UcodeOid oid : UcodeOid.values()) {
      if (area.startsWith(oid.rootHeader())) {
        return new Content.Foreign(
            declared
                + (start > 0
                    ? ": a ucode's root OID stands here without the DSFID 02 before it"
                    : ", not 02, over a ucode's root OID"));
      }
    }
    return new Content.Foreign(
        dsfid == NOT_FORMATTED ? "data of no declared format (DSFID 00)" : "data with " + declared);
  }
}
