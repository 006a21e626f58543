package org.nifuda.tagformat;

import java.util.Locale;
import org.nifuda.tagformat.internal.Oid;

/** The two object identifiers of a ucode. A writer picks one; a reader takes both alike. */
@SuppressWarnings("ImmutableEnumChecker") // The fields are immutable, with no annotation to say so.
public enum UcodeOid {
  /** {0 2 440 200239 2}, under the Ubiquitous ID Center. Its record has 26 octets. */
  UID(0, 2, 440, 200239),
  /** {2 27 2}, under the NID arc. Its record has 21 octets. */
  NID(2, 27);

  /** The ucode's arc under either root. */
  static final int RELATIVE_OID = 2;

  private final Oid root;
  private final Octets rootOctets;

  UcodeOid(long... rootArcs) {
    root = Oid.of(rootArcs);
    rootOctets = root.encode();
  }

  /**
   * Returns the ISO/IEC 15962 Root-OID record, without the DSFID.
   *
   * <pre>
   * root length | root OID | 62 (octet string, relative OID 2) | 10 | ucode | 00 (terminator)
   * </pre>
   */
  public Octets record(Ucode ucode) {
    return recordHeader().concat(ucode.toOctets()).concat(Octets.zeros(1));
  }

  /**
   * Returns the plain TLV form, which is for exchange and not for tags.
   *
   * <pre>
   * 06 | OID length | whole OID | 04 | 10 | ucode
   * </pre>
   */
  public Octets tlv(Ucode ucode) {
    return tlvOid().concat(Octets.of((byte) 0x04, (byte) Ucode.OCTETS)).concat(ucode.toOctets());
  }

  Oid root() {
    return root;
  }

  Octets rootHeader() {
    return Octets.of((byte) rootOctets.length()).concat(rootOctets);
  }

  Octets recordHeader() {
    return rootHeader().concat(Octets.of((byte) 0x62, (byte) Ucode.OCTETS));
  }

  Octets tlvOid() {
    return Octets.of((byte) 0x06, (byte) (rootOctets.length() + 1))
        .concat(rootOctets)
        .concat(Octets.of((byte) RELATIVE_OID));
  }

  /** Returns {@code uid} or {@code nid}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
