package org.nifuda.reader;

import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/**
 * What a tag calls itself. A UHF tag has an EPC and, if that answered, a TID; an HF tag has a UID.
 *
 * @param serialised whether the TID or UID holds a serial number, and so names this tag alone
 */
public record TagId(
    @Nullable Octets epc, @Nullable Octets tid, @Nullable Octets uid, boolean serialised) {

  /** Returns the serial identity, or failing that what is known, which other tags may share. */
  public String key() {
    if (uid != null) {
      return "uid:" + uid;
    }
    return serialised ? "tid:" + tid : "epc:" + epc + (tid == null ? "" : "/" + tid);
  }

  /** Returns the tag's name for a message. */
  @Override
  public String toString() {
    if (uid != null) {
      return "UID " + uid;
    }
    return serialised ? "TID " + tid : "EPC " + epc;
  }
}
