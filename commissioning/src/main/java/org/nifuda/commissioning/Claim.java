package org.nifuda.commissioning;

import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;

/**
 * A row of the ledger, as the procedure needs it.
 *
 * @param sealed whether some tag with no serial number may hold it whole
 * @param tag the {@link TagId#key} of the tag that the ucode belongs to
 * @param list the number of its item's list; 0 if it has no item
 * @param replaced the start of that tag's user memory when the row was made
 * @param record what is written in its place
 */
record Claim(
    Ucode ucode,
    String status,
    boolean sealed,
    String tag,
    long list,
    Octets replaced,
    Octets record) {
  boolean isFor(Tag other) {
    return tag.equals(other.id().key());
  }

  Claim redrafted(Octets memory, Draft draft) {
    return new Claim(ucode, status, sealed, tag, list, memory, draft.record(ucode));
  }

  boolean reserved() {
    return status.equals("reserved");
  }

  boolean retired() {
    return status.equals("retired");
  }
}
