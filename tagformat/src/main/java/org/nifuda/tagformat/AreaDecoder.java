package org.nifuda.tagformat;

import java.util.stream.Collectors;
import org.nifuda.tagformat.Listing.Format;

/** Finds the ucode in one data area, or says what is there instead. It quotes no other value. */
final class AreaDecoder {
  private AreaDecoder() {}

  static Content decode(Area area) {
    UcodeOid oid = area.ucodeOid();
    if (area.format() == Format.BLANK) {
      return new Content.Blank();
    } else if (area.format() == Format.OTHER_ROOT_OID) {
      return otherRoot(area);
    } else if (oid == null) {
      return new Content.Foreign(area.dsfid().describe());
    }
    return switch (area.format()) {
      case UCODE -> underRoot(area, oid);
      case UCODE_TLV -> tlv(area.octets(), area.start(), oid);
      default ->
          new Content.Foreign(
              area.dsfid()
                  + (area.start() > 0
                      ? ": a ucode's root OID stands here without the DSFID 02 before it"
                      : ", not 02, over a ucode's root OID"));
    };
  }

  private static Content underRoot(Area area, UcodeOid oid) {
    Walk walk = area.walk();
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
      return new Content.Malformed(walk.fault().offset(), walk.fault().reason());
    }
    if (walk.sets().isEmpty()) {
      return new Content.Malformed(area.rootEnd(), "no object follows the ucode's root OID");
    }
    return new Content.Foreign(
        "no ucode among the objects under its root OID: relative OID "
            + walk.sets().stream()
                .map(set -> String.valueOf(set.relativeOid()))
                .distinct()
                .collect(Collectors.joining(", ")));
  }

  private static Content ucodeIn(DataSet set, UcodeOid oid) {
    DataObject object = set.object();
    if (set.isUcode()) {
      return new Content.Ok(Ucode.of(object.octets()), oid, false);
    }
    return object.compaction() == Compaction.OCTET_STRING
        ? wrongLength(set.lengthAt(), object.octets().length())
        : new Content.Malformed(
            set.start(), "a ucode's compaction is octet-string, not " + object.compaction());
  }

  private static Content tlv(Octets area, int from, UcodeOid oid) {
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

  private static Content otherRoot(Area area) {
    int end = area.octets().length();
    for (UcodeOid oid : UcodeOid.values()) {
      if (oid.rootHeader().startsWith(area.upTo(area.start(), end))) {
        return new Content.Malformed(end, "the data ends inside the root OID");
      }
    }
    return new Content.Foreign(
        area.root() == null
            ? "DSFID 02, but no root OID that can be read"
            : "objects under the root OID " + area.root());
  }
}
