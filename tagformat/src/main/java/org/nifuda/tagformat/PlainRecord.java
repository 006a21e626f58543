package org.nifuda.tagformat;

import org.jspecify.annotations.Nullable;

/**
 * Knows at a glance what nearly every commissioned tag holds: a ucode's record, and no other
 * object. Anything else is for {@link AreaDecoder}.
 */
final class PlainRecord {
  // The headers, from the root OID's length to the ucode's.
  private static final long UID_FIRST_EIGHT = UcodeOid.UID.recordHeader().longAt(0);
  private static final int UID_HEADER = UcodeOid.UID.recordHeader().length();
  private static final long NID_FOUR = UcodeOid.NID.record(new Ucode(0, 0)).longAt(0) >>> 32;
  private static final int NID_HEADER = UcodeOid.NID.recordHeader().length();

  private PlainRecord() {}

  /** Returns the ucode, if the data from {@code start} is such a record. */
  static Content.@Nullable Ok read(Octets area, int start) {
    if (area.length() <= start + NID_HEADER + Ucode.OCTETS) {
      return null;
    }
    long first = area.longAt(start);
    boolean uid = first == UID_FIRST_EIGHT && area.get(start + UID_HEADER - 1) == Ucode.OCTETS;
    int at = start + (uid ? UID_HEADER : NID_HEADER);
    int terminator = at + Ucode.OCTETS;
    if (!(uid || first >>> 32 == NID_FOUR)
        || terminator >= area.length()
        || area.get(terminator) != 0) {
      return null;
    }
    return new Content.Ok(
        new Ucode(area.longAt(at), area.longAt(at + 8)), uid ? UcodeOid.UID : UcodeOid.NID, false);
  }
}
