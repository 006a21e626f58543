package org.nifuda.reader;

import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/**
 * What a tag calls itself. A UHF tag has an EPC and, if that answered, a TID; an HF tag has a UID;
 * a Bluetooth device has an address.
 *
 * @param serialised whether the TID or UID holds a serial number, and so names this tag alone
 * @param address such as {@code C0:00:00:00:00:01}
 */
public record TagId(
    @Nullable Octets epc,
    @Nullable Octets tid,
    @Nullable Octets uid,
    boolean serialised,
    @Nullable String address) {
  /** Creates the identity of an RFID tag. */
  public TagId(
      @Nullable Octets epc, @Nullable Octets tid, @Nullable Octets uid, boolean serialised) {
    this(epc, tid, uid, serialised, null);
  }

  /** Returns the serial identity, or failing that what is known, which other tags may share. */
  public String key() {
    if (address != null) {
      return "address:" + address;
    } else if (uid != null) {
      return "uid:" + uid;
    }
    return serialised ? "tid:" + tid : "epc:" + epc + (tid == null ? "" : "/" + tid);
  }

  /** Returns the tag's name for a message. */
  @Override
  public String toString() {
    if (address != null) {
      return "device " + address;
    } else if (uid != null) {
      return "UID " + uid;
    }
    return serialised ? "TID " + tid : "EPC " + epc;
  }
}
