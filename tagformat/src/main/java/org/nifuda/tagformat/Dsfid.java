package org.nifuda.tagformat;

import java.util.Locale;
import org.nifuda.tagformat.Listing.Format;

/**
 * The data storage format identifier.
 *
 * <pre>
 * bits 8-7: access method | bit 6: extended syntax | bits 5-1: data format
 * </pre>
 */
record Dsfid(int octet) {
  static final int NOT_FORMATTED = 0x00;

  private static final int NO_DIRECTORY = 0b00;
  private static final int PACKED_OBJECTS = 0b10;
  private static final int GS1 = 9;

  Dsfid {
    octet &= 0xFF; // A caller may hold it in a byte.
  }

  int accessMethod() {
    return octet >> 6;
  }

  boolean hasExtendedSyntax() {
    return (octet & 0x20) != 0;
  }

  int dataFormat() {
    return octet & 0x1F;
  }

  /** Returns what this declares. A data format that is not known is still walked. */
  Format format() {
    return switch (octet) {
      case NOT_FORMATTED -> Format.UNKNOWN;
      case TagType.DSFID -> Format.OTHER_ROOT_OID;
      case 0x03 -> Format.ISO_15434;
      case 0x06 -> Format.ISO_28560_2;
      case 0x0C -> Format.IATA_BAGGAGE;
      case 0x1E -> Format.ATA_SPEC_2000;
      case 0x3E -> Format.ISO_28560_3;
      default -> {
        if (accessMethod() == PACKED_OBJECTS) {
          yield Format.PACKED_OBJECTS;
        }
        // The layout of the extension octets is not known, so neither is the start of the data.
        yield accessMethod() == NO_DIRECTORY && !hasExtendedSyntax()
            ? Format.NO_DIRECTORY
            : Format.UNKNOWN;
      }
    };
  }

  /** Names the data that this declares. */
  String describe() {
    String name =
        switch (format()) {
          case ISO_15434 -> "an ISO/IEC 15434 message";
          case ISO_28560_2 -> "library data, ISO 28560-2";
          case ISO_28560_3 -> "library data, ISO 28560-3";
          case IATA_BAGGAGE -> "IATA baggage data";
          case ATA_SPEC_2000 -> "ATA Spec 2000 data";
          case PACKED_OBJECTS -> dataFormat() == GS1 ? "GS1 Packed Objects" : "Packed Objects";
          case NO_DIRECTORY -> "ISO/IEC 15962 objects of " + dataFormatName();
          default ->
              "data of " + (octet == NOT_FORMATTED ? "no declared" : "an unknown") + " format";
        };
    return name + " (" + this + ")";
  }

  /** Spells out the three fields. */
  String fields() {
    String method =
        switch (accessMethod()) {
          case NO_DIRECTORY -> "No-Directory";
          case PACKED_OBJECTS -> "Packed Objects";
          default -> "access method " + accessMethod();
        };
    return method + (hasExtendedSyntax() ? ", extended syntax, " : ", ") + dataFormatName();
  }

  /** Only the numbers that a source confirms have a name. */
  private String dataFormatName() {
    return "data format "
        + dataFormat()
        + switch (dataFormat()) {
          case 2 -> ", root OID on the tag";
          case 3 -> ", ISO/IEC 15434";
          case 6 -> ", libraries";
          case GS1 -> ", GS1 Application Identifiers";
          case 12 -> ", IATA baggage";
          case 13 -> ", Data Identifiers";
          default -> "";
        };
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "DSFID %02X", octet);
  }
}
