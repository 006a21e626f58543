package org.nifuda.tagformat;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The data elements of a library item, by ISO 28560-2. */
final class Iso28560 {
  private static final int CONTENT_PARAMETER = 2;
  private static final int OWNER_INSTITUTION = 3;
  private static final int ILL_BORROWING_INSTITUTION = 11;

  /** From relative OID 1. */
  private static final List<String> NAMES =
      List.of(
          "primary item identifier",
          "content parameter",
          "owner institution",
          "set information",
          "type of usage",
          "shelf location",
          "ONIX media format",
          "MARC media format",
          "supplier identifier",
          "order number",
          "ILL borrowing institution",
          "ILL transaction number",
          "GS1 product identifier",
          "alternative unique item identifier",
          "local data A",
          "local data B",
          "title",
          "local product identifier",
          "other media format",
          "supply chain stage",
          "supplier invoice number",
          "alternative item identifier",
          "alternative owner",
          "subsidiary of the owner",
          "alternative ILL borrower",
          "local data C");

  private Iso28560() {}

  static @Nullable String name(int relativeOid) {
    return relativeOid <= NAMES.size() ? NAMES.get(relativeOid - 1) : null;
  }

  /** Returns the value of an application-defined object, if this application defines it. */
  static @Nullable String text(DataObject object) {
    return switch (object.relativeOid()) {
      case CONTENT_PARAMETER -> oidsPresent(object.octets());
      case OWNER_INSTITUTION, ILL_BORROWING_INSTITUTION -> Isil.decode(object.octets());
      default -> null;
    };
  }

  /** The content parameter has a bit for each relative OID from 3 on. */
  private static String oidsPresent(Octets map) {
    StringJoiner oids = new StringJoiner(" ");
    Bits bits = new Bits(map);
    for (int oid = 3; oid <= 127 && bits.has(1); oid++) {
      if (bits.take(1) == 1) {
        oids.add(String.valueOf(oid));
      }
    }
    return oids.toString();
  }
}
