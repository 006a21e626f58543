package org.nifuda.tagformat.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/**
 * The framing of ISO/IEC 15962 No-Directory data sets, up to the terminator or the first fault.
 *
 * <pre>
 * precursor [OID octet] [offset octet] length object [pad octets]
 *
 * precursor: bit 8 offset octet present | bits 7-5 compaction | bits 4-1 relative OID
 * </pre>
 */
public record DataSets(List<DataSet> sets, @Nullable Fault fault) {
  private static final int TERMINATOR = 0x00;
  private static final int NULL_PRECURSOR = 0x80;
  private static final int OID_OCTET_FOLLOWS = 0x0F;
  private static final int LAST_KNOWN_OID_OCTET = 0x70;

  /** One data set. Positions count from the start of the area. */
  public record DataSet(int start, int relativeOid, int compaction, int lengthAt, Octets object) {}

  /** Why the walk stopped early. */
  public record Fault(int octet, String reason) {}

  /** Walks {@code area} from {@code start}. */
  public static DataSets walk(Octets area, int start) {
    return new Walker(area, false).walk(start);
  }

  private static final class Walker {
    private final Octets area;
    private final boolean lookingAhead;
    private final List<DataSet> sets = new ArrayList<>();
    private int at;

    Walker(Octets area, boolean lookingAhead) {
      this.area = area;
      this.lookingAhead = lookingAhead;
    }

    DataSets walk(int start) {
      at = start;
      Fault fault = null;
      while (fault == null && at < area.length() && area.get(at) != TERMINATOR) {
        if (area.get(at) == NULL_PRECURSOR) {
          at++;
        } else {
          fault = readDataSet();
          if (lookingAhead) {
            break;
          }
        }
      }
      return new DataSets(List.copyOf(sets), fault);
    }

    private @Nullable Fault readDataSet() {
      int start = at;
      int precursor = area.get(start);
      int nibble = precursor & 0x0F;
      if (nibble == 0) {
        return new Fault(start, "a precursor with relative OID 0");
      }
      boolean hasOidOctet = nibble == OID_OCTET_FOLLOWS;
      boolean hasOffset = precursor >= 0x80;
      int lengthAt = start + 1 + (hasOidOctet ? 1 : 0) + (hasOffset ? 1 : 0);
      at = lengthAt;
      long length = 0;
      do {
        if (at >= area.length()) {
          return new Fault(area.length(), "the data ends before an object's length");
        }
        length = Math.min(length << 7 | (area.get(at) & 0x7F), Integer.MAX_VALUE);
      } while (area.get(at++) >= 0x80);
      if (length > area.length() - at) {
        return new Fault(
            lengthAt,
            "an object claims " + length + " octets, and " + (area.length() - at) + " are left");
      }
      Octets object = area.slice(at, at + (int) length);
      at += object.length();

      int oidOctet = hasOidOctet ? area.get(start + 1) : 0;
      int pads = hasOffset ? area.get(lengthAt - 1) : 0;
      if (hasOidOctet && hasOffset && oidOctet != pads && !lookingAhead) {
        // Encoders disagree on which of the two octets comes first, so the padding must tell.
        boolean asRead = fits(oidOctet, pads);
        boolean swapped = fits(pads, oidOctet);
        if (asRead == swapped && !(asRead && isNullPrecursors(Math.max(pads, oidOctet)))) {
          return new Fault(start + 1, "cannot tell the offset octet from the OID octet");
        }
        if (!asRead) {
          pads = oidOctet;
          oidOctet = area.get(lengthAt - 1);
        }
      }
      if (oidOctet > LAST_KNOWN_OID_OCTET) {
        return new Fault(start + 1, "a relative OID past 127, whose layout is not known");
      }
      sets.add(new DataSet(start, nibble + oidOctet, (precursor >> 4) & 7, lengthAt, object));
      at += pads;
      return null;
    }

    /** Returns whether this reading leaves real padding, and then something that parses. */
    private boolean fits(int oidOctet, int pads) {
      if (oidOctet > LAST_KNOWN_OID_OCTET || at + pads > area.length()) {
        return false;
      }
      for (int i = at; i < at + pads; i++) {
        if (area.get(i) != TERMINATOR && area.get(i) != NULL_PRECURSOR) {
          return false;
        }
      }
      return new Walker(area, true).walk(at + pads).fault() == null;
    }

    /** Padding of 80 leads to the same next data set, however it is counted. */
    private boolean isNullPrecursors(int count) {
      return area.slice(at, at + count).isAll(NULL_PRECURSOR);
    }
  }
}
