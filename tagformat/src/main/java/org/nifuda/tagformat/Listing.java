package org.nifuda.tagformat;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The objects in a data area, whoever wrote them. Positions count from the start of the area.
 *
 * @param rootOid the root OID in dotted form, if the area stores one
 * @param entries the objects in their order, a ucode included, as far as they can be told apart
 * @param fault the first fault, if there is one
 */
public record Listing(
    Format format, @Nullable String rootOid, List<Entry> entries, @Nullable Fault fault) {
  /** Copies the entries. */
  public Listing {
    entries = List.copyOf(entries);
  }

  /** What an area declares itself to be. A release may add constants. */
  public enum Format {
    /** Nothing is written. */
    BLANK,
    /** Objects under either root OID of a ucode, which need not be among them. */
    UCODE,
    /** A ucode's plain TLV form. It has no entries. */
    UCODE_TLV,
    /** Objects under DSFID 02 and any other root OID. */
    OTHER_ROOT_OID,
    /** A library item. */
    ISO_28560_2,
    /** A baggage tag. */
    IATA_BAGGAGE,
    /** One message, as ISO 17367 and the VDA have it. */
    ISO_15434,
    /** Objects of any other data format. */
    NO_DIRECTORY,
    /** GS1's or other Packed Objects. Opaque: it has no entries. */
    PACKED_OBJECTS,
    /** An aircraft part. Opaque. */
    ATA_SPEC_2000,
    /** A library item in the fixed-length layout. Opaque. */
    ISO_28560_3,
    /** No format, or none that is known. Opaque. */
    UNKNOWN;

    /** Returns a name such as {@code iso-28560-2}. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * An object, and what its format makes of it.
   *
   * @param offset where its data set starts
   * @param name the element's name, if the format has one for this relative OID
   * @param text the value by the format's rules, such as an ISIL; null if it is not text
   * @param padding the pad octets, perhaps none, if the data set has an offset octet
   * @param personal whether the value is about a person, and must be kept out of logs
   */
  public record Entry(
      int offset,
      DataObject object,
      @Nullable String name,
      @Nullable String text,
      @Nullable Octets padding,
      boolean personal) {
    /**
     * Returns a line such as {@code 17 (title)="Moby Dick"}, with control characters escaped. It
     * shows a personal value too.
     */
    public String summary() {
      return key() + ValueText.of(object, text);
    }

    /** Returns the summary, without a value that is personal. */
    @Override
    public String toString() {
      return personal ? key() + "****" : summary();
    }

    private String key() {
      return object.relativeOid() + (name == null ? "=" : " (" + name + ")=");
    }
  }

  /**
   * A fault. One in the framing ends the entries. One inside a value spoils that entry alone.
   *
   * @param offset where the data set at fault starts, or the root OID's header
   */
  public record Fault(int offset, String reason) {}
}
