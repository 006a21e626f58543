package org.nifuda.commissioning;

import java.util.List;
import org.nifuda.reader.Memory;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.DataObject;
import org.nifuda.tagformat.Listing;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;

/**
 * What a tag is to hold, before it has been given its ucode.
 *
 * @param seen the tag's memory, of which the objects beside a ucode are kept
 * @param objects those to add
 */
record Draft(Memory.Image seen, UcodeOid oid, List<DataObject> objects) {
  /**
   * Returns the octets to write from the start of user memory.
   *
   * @throws IllegalArgumentException if objects would be lost
   */
  Octets record(Ucode ucode) {
    Octets record = seen.type().rewrite(seen.octets(), seen.dsfid(), ucode, oid, objects);
    if (seen.content() instanceof Content.Ok && hasFault(seen.octets()) && !hasFault(record)) {
      throw new IllegalArgumentException(
          "some cannot be read, so they cannot be moved; write it with no --object, and with the"
              + " OID that it has");
    }
    int end = record.length() + Math.floorMod(-record.length(), seen.blockSize());
    // What follows the terminator stays, since its block may be locked with the last object.
    return seen.content() instanceof Content.Ok && end <= seen.octets().length()
        ? record.concat(seen.octets().slice(record.length(), end))
        : record;
  }

  private boolean hasFault(Octets area) {
    return seen.type().list(area, seen.dsfid()).fault() != null;
  }

  /** Returns whether the tag has a record that no write has begun to replace. */
  boolean isUnspoilt() {
    return seen.type().list(seen.octets(), seen.dsfid()).format() == Listing.Format.UCODE;
  }

  /** Returns their number, which is the same for every ucode. */
  int length() {
    return record(new Ucode(0, 0)).length();
  }
}
