package org.nifuda.bleformat.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.tagformat.Octets;

/**
 * The reports of one LE Advertising Report event, legacy or extended.
 *
 * <pre>
 * 3E | length | 02 or 0D | count | each report whole, one after another
 * </pre>
 *
 * @param reports those that are whole
 * @param cut the report in whose data the event ends, with as much as there is
 */
public record HciReports(List<Report> reports, @Nullable Report cut, @Nullable String fault) {
  private static final int LE_META = 0x3E;
  private static final int LEGACY = 0x02;
  private static final int EXTENDED = 0x0D;
  private static final int UNKNOWN_RSSI = 0x7F;
  private static final int ANONYMOUS = 0xFF;
  private static final List<String> LEGACY_NAMES =
      List.of("ADV_IND", "ADV_DIRECT_IND", "ADV_SCAN_IND", "ADV_NONCONN_IND", "SCAN_RSP");

  /**
   * One report.
   *
   * @param eventType as the controller gave it, which means one thing in each form
   * @param address null from an anonymous advertiser
   * @param set the advertising set; FF if there is none
   */
  public record Report(
      boolean extended,
      int eventType,
      @Nullable DeviceAddress address,
      int set,
      @Nullable Integer rssi,
      Octets data) {
    /** Returns whether the rest of the data comes in a later report. */
    public boolean more() {
      return extended && (eventType >> 5 & 3) == 1;
    }

    /** Returns the name of the PDU that was heard. */
    public String pdu() {
      if (!extended) {
        return eventType < LEGACY_NAMES.size() ? LEGACY_NAMES.get(eventType) : "reserved";
      }
      // Bits 0 to 4: connectable, scannable, directed, scan response, legacy.
      if ((eventType & 0x10) == 0) {
        return (eventType & 8) == 0 ? "ADV_EXT_IND" : "AUX_SCAN_RSP";
      } else if ((eventType & 0x0C) != 0) {
        return (eventType & 8) == 0 ? "ADV_DIRECT_IND" : "SCAN_RSP";
      } else if ((eventType & 1) != 0) {
        return "ADV_IND";
      }
      return (eventType & 2) == 0 ? "ADV_NONCONN_IND" : "ADV_SCAN_IND";
    }
  }

  /** Returns whether the event whose code is at {@code at} is one of the two. */
  public static boolean isAt(Octets packet, int at) {
    return packet.length() >= at + 3
        && packet.get(at) == LE_META
        && (packet.get(at + 2) == LEGACY || packet.get(at + 2) == EXTENDED);
  }

  /** Reads an event for which {@link #isAt} holds. */
  public static HciReports decode(Octets packet, int start) {
    int declared = start + 2 + packet.get(start + 1);
    int end = Math.min(declared, packet.length());
    int at = start + 4;
    if (end < at) {
      return new HciReports(List.of(), null, "octet " + end + ": the event ends before its count");
    }
    boolean extended = packet.get(start + 2) == EXTENDED;
    // Legacy: type, address type, address 6, length | data | RSSI. Extended: type 2, address type,
    // address 6, PHYs 2, set, TX power, RSSI, interval 2, direct address 7, length | data.
    int head = extended ? 24 : 9;
    int count = packet.get(start + 3);
    List<Report> reports = new ArrayList<>(count);
    while (reports.size() < count) {
      int data = at + head;
      int next = data > end ? data : data + packet.get(data - 1) + (extended ? 0 : 1);
      if (next > end) {
        return new HciReports(
            reports,
            data > end ? null : report(packet, at, extended, end),
            "octet " + end + ": the event ends in report " + (reports.size() + 1) + " of " + count);
      }
      reports.add(report(packet, at, extended, end));
      at = next;
    }
    return new HciReports(
        reports,
        null,
        at == declared && at == packet.length()
            ? null
            : "octet " + at + ": the last report ends here, and the event does not");
  }

  private static Report report(Octets packet, int at, boolean extended, int end) {
    int data = at + (extended ? 24 : 9);
    int after = data + packet.get(data - 1);
    Octets octets = packet.slice(data, Math.min(after, end));
    return extended
        ? new Report(
            true,
            LittleEndian.u16(packet, at),
            address(packet, at + 2),
            packet.get(at + 11),
            rssi(packet.get(at + 13)),
            octets)
        : new Report(
            false,
            packet.get(at),
            address(packet, at + 1),
            0xFF,
            after < end ? rssi(packet.get(after)) : null,
            octets);
  }

  /** Types 2 and 3 are 0 and 1 for an address that the controller has resolved. */
  private static @Nullable DeviceAddress address(Octets packet, int at) {
    int type = packet.get(at);
    return type == ANONYMOUS
        ? null
        : new DeviceAddress(LittleEndian.read(packet, at + 1, 6), type != 0 && type != 2);
  }

  private static @Nullable Integer rssi(int octet) {
    return octet == UNKNOWN_RSSI ? null : Integer.valueOf((byte) octet);
  }
}
