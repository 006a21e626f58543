package org.nifuda.tagformat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Listing.Entry;
import org.nifuda.tagformat.Listing.Fault;
import org.nifuda.tagformat.Listing.Format;
import org.nifuda.tagformat.internal.Oid;

/** Gives the objects of an area the names and values that they have in its format. */
final class AreaLister {
  private static final Oid IATA_ROOT = Oid.of(1, 0, 15961, 12);
  private static final int PASSENGER_NAME = 7;
  private static final Map<Integer, String> IATA_NAMES =
      Map.ofEntries(
          Map.entry(1, "licence plate"),
          Map.entry(2, "flight day"),
          Map.entry(4, "airport"),
          Map.entry(6, "flight data"),
          Map.entry(PASSENGER_NAME, "passenger name"),
          Map.entry(8, "frequent-flyer level"),
          Map.entry(127, "airline's tag number"));

  private AreaLister() {}

  static Listing list(Area area) {
    Walk walk = area.walk();
    List<Entry> entries = new ArrayList<>();
    Fault first = null;
    for (DataSet set : walk.sets()) {
      Entry entry = entry(area, set);
      entries.add(entry);
      String reason = fault(set, entry);
      if (first == null && reason != null) {
        first = new Fault(set.start(), reason);
      }
    }
    if (first == null && walk.fault() != null) {
      first = new Fault(walk.end(), walk.fault().reason());
    }
    String root = area.root() == null ? null : area.root().toString();
    return new Listing(area.format(), root, entries, first);
  }

  static Entry entry(Area area, DataSet set) {
    // A root OID that a DSFID implies may also be stored, and means the same.
    Format format = IATA_ROOT.equals(area.root()) ? Format.IATA_BAGGAGE : area.format();
    return new Entry(
        set.start(),
        set.object(),
        name(format, set.relativeOid()),
        text(format, set),
        set.precursor().hasOffset() ? area.upTo(set.objectEnd(), set.end()) : null,
        format == Format.IATA_BAGGAGE && set.relativeOid() == PASSENGER_NAME);
  }

  /** Returns what is wrong with a data set that the walk could step over, if anything. */
  static @Nullable String fault(DataSet set, Entry entry) {
    if (set.order() == DataSet.Order.EITHER) {
      return DataSetReader.AMBIGUOUS
          + ", so relative OID "
          + set.relativeOid()
          + " may be "
          + (Precursor.OID_OCTET_FOLLOWS + set.pads());
    }
    return entry.text() == null ? Decompactor.fault(set.object().compaction()) : null;
  }

  private static @Nullable String name(Format format, int relativeOid) {
    return switch (format) {
      case UCODE -> relativeOid == UcodeOid.RELATIVE_OID ? "ucode" : null;
      case ISO_28560_2 -> Iso28560.name(relativeOid);
      case IATA_BAGGAGE -> IATA_NAMES.get(relativeOid);
      case ISO_15434 -> "message";
      default -> null;
    };
  }

  private static @Nullable String text(Format format, DataSet set) {
    DataObject object = set.object();
    Compaction scheme = object.compaction();
    if (format == Format.UCODE
        && object.relativeOid() == UcodeOid.RELATIVE_OID
        && scheme == Compaction.OCTET_STRING) {
      return null;
    } else if (format == Format.ISO_28560_2 && scheme == Compaction.APPLICATION_DEFINED) {
      return Iso28560.text(object);
    } else if (format == Format.ISO_15434 && scheme == Compaction.SIX_BIT) {
      return Iso15434.decode(object.octets());
    }
    return Decompactor.text(scheme, object.octets());
  }
}
