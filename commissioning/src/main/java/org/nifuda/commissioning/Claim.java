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
 * @param replaced the start of that tag's user memory when the row was made
 * @param record what is written in its place
 */
record Claim(
    Ucode ucode, boolean reserved, boolean sealed, String tag, Octets replaced, Octets record) {
  boolean isFor(Tag other) {
    return tag.equals(other.id().key());
  }
}
