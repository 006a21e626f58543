package org.nifuda.tagformat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The tag types of the ucode memory format's Annex A, and where each keeps the record. */
public enum TagType {
  /** Below 135 kHz. The record starts the second logical memory section. */
  ISO_18000_2("18000-2", 0),
  /** ISO/IEC 15693. The record starts user memory. */
  ISO_18000_3_MODE_1("18000-3m1", 0),
  /** The record starts user memory. */
  ISO_18000_3_MODE_2("18000-3m2", 0),
  /** The record starts the application memory, at octet 18. */
  ISO_18000_4_MODE_1("18000-4m1", 18),
  /** Has no DSFID, so it cannot hold a ucode. */
  ISO_18000_4_MODE_2("18000-4m2", 0),
  /** The record starts user memory. */
  ISO_18000_6_TYPE_A("18000-6a", 0),
  /** The record starts the application memory, at octet 18. */
  ISO_18000_6_TYPE_B("18000-6b", 18),
  /** EPC Gen2. Bank 11 holds the DSFID and then the record. */
  ISO_18000_6_TYPE_C("18000-6c", 0);

  /** The DSFID of a tag that holds a ucode: No-Directory access, root OID on the tag. */
  public static final int DSFID = 0x02;

  private final String label;
  private final int areaStart;

  TagType(String label, int areaStart) {
    this.label = label;
    this.areaStart = areaStart;
  }

  /**
   * Returns the type of a name such as {@code 18000-6c} or {@code 15693}, in either case.
   *
   * @throws IllegalArgumentException listing the names, for any other
   */
  public static TagType parse(String name) {
    String wanted = name.strip().toLowerCase(Locale.ROOT);
    if (wanted.equals("15693")) {
      return ISO_18000_3_MODE_1;
    }
    for (TagType type : values()) {
      if (type.label.equals(wanted)) {
        return type;
      }
    }
    throw new IllegalArgumentException(
        "the tag types are 15693, "
            + Arrays.stream(values()).map(TagType::toString).collect(Collectors.joining(", ")));
  }

  /** Returns whether the DSFID is the first octet of the data area, not a field of its own. */
  public boolean hasDsfidInMemory() {
    return this == ISO_18000_6_TYPE_C;
  }

  /** Returns the address of the data area in the memory that contains it, in octets. */
  public int areaStart() {
    return areaStart;
  }

  /** Returns the octets of data area that a tag must have, whichever OID is written. */
  public int octetsNeeded() {
    return hasDsfidInMemory() ? 27 : 26;
  }

  /**
   * Returns the octets to write at the start of the data area, unpadded.
   *
   * @throws IllegalArgumentException for a type that cannot hold a ucode
   */
  public Octets encode(Ucode ucode, UcodeOid oid) {
    return encode(ucode, oid, List.of());
  }

  /**
   * Returns the octets to write, unpadded: the ucode, the further objects, and the terminator.
   *
   * @throws IllegalArgumentException for a type that cannot hold a ucode, an object with relative
   *     OID 2, a relative OID given twice, or more than 65,536 octets in all
   */
  public Octets encode(Ucode ucode, UcodeOid oid, List<DataObject> further) {
    return encode(ucode, oid, further, 1);
  }

  /**
   * Is {@link #encode(Ucode, UcodeOid, List)} with each data set, the ucode's too, padded to end
   * with a block, so that it can be locked on its own. Blocks count from the start of the area.
   *
   * @throws IllegalArgumentException also for a block size outside 1 to 256, and for an object that
   *     needs padding and has a relative OID of 15 or more
   */
  public Octets encode(Ucode ucode, UcodeOid oid, List<DataObject> further, int blockSize) {
    requireDsfid();
    return new AreaWriter(this, ucode, oid, further).encode(blockSize);
  }

  /**
   * Returns the octets to write at the start of a data area, unpadded, to give it a new ucode.
   *
   * <p>Under DSFID 02 and either root OID of a ucode, the other data sets keep their order and
   * their octets, padding included. The ucode takes the place of the old one, or goes first if
   * there is no sound one. A further object takes the place of one with its relative OID, or goes
   * last. Any other area gives what {@link #encode(Ucode, UcodeOid, List)} does.
   *
   * <p>If the root OID stays and no object is added or changed, only the ucode's octets differ from
   * {@code area}. The result then ends with the terminator, or is all of {@code area} if that has a
   * fault or no terminator. Otherwise data sets may move, and a terminator follows the last sound
   * one: a data set with broken framing is dropped, with all that follows it.
   *
   * @param area enough of the area that it is not {@linkplain #isCutShort cut short}, or all of it
   * @throws IllegalArgumentException as {@link #encode(Ucode, UcodeOid, List)} does
   */
  public Octets rewrite(
      Octets area, int dsfidField, Ucode ucode, UcodeOid oid, List<DataObject> further) {
    return new AreaWriter(this, ucode, oid, further).rewrite(read(area, dsfidField));
  }

  /**
   * Says what a data area holds, taking the DSFID to be 02 if it is a field of its own.
   *
   * @throws IllegalArgumentException for a type that cannot hold a ucode
   */
  public Content decode(Octets area) {
    return decode(area, DSFID);
  }

  /**
   * Says what a data area holds. Positions in the answer count from the start of the area.
   *
   * @param dsfidField the tag's DSFID field; not used if {@link #hasDsfidInMemory}
   * @throws IllegalArgumentException for a type that cannot hold a ucode
   */
  public Content decode(Octets area, int dsfidField) {
    requireDsfid();
    int start = hasDsfidInMemory() && area.length() > 0 ? 1 : 0;
    Content.Ok plain =
        (start == 0 ? dsfidField : area.get(0)) == DSFID ? PlainRecord.read(area, start) : null;
    return plain != null ? plain : AreaDecoder.decode(read(area, dsfidField));
  }

  /** Lists the objects of a data area. It takes what {@link #decode(Octets, int)} does. */
  public Listing list(Octets area, int dsfidField) {
    return AreaLister.list(read(area, dsfidField));
  }

  /**
   * Labels each octet of a data area once, in order. It takes what {@link #decode(Octets, int)}
   * does.
   */
  public List<Label> explain(Octets area, int dsfidField) {
    return AreaExplainer.explain(read(area, dsfidField));
  }

  /**
   * Returns whether more of the memory could tell more: the root OID, the data sets or a TLV ucode
   * run to the end of {@code area} or past it, with no terminator and no other fault in their
   * framing. It is false for blank and opaque data, and takes what {@link #decode(Octets, int)}
   * does.
   */
  public boolean isCutShort(Octets area, int dsfidField) {
    return read(area, dsfidField).isCutShort();
  }

  private Area read(Octets area, int dsfidField) {
    requireDsfid();
    return hasDsfidInMemory() && area.length() > 0
        ? Area.of(area, 1, new Dsfid(area.get(0)))
        : Area.of(area, 0, new Dsfid(dsfidField));
  }

  private void requireDsfid() {
    if (this == ISO_18000_4_MODE_2) {
      throw new IllegalArgumentException(
          "an ISO/IEC 18000-4 Mode 2 tag has no DSFID, so it cannot hold a ucode");
    }
  }

  /** Returns the name that {@link #parse} takes. */
  @Override
  public String toString() {
    return label;
  }
}
