package org.nifuda.emulator.internal.hci;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.tagformat.Octets;

/** Builds the LE Advertising Report events, legacy or extended, for what was heard at one time. */
final class Reports {
  private static final int MOST_LEGACY = 31;
  private static final int MOST_A_FRAGMENT = 229;
  private static final Octets FLAGS = Bytes.of(0x02, 0x01, 0x04);
  private static final int RANDOM = 1;

  private final boolean extended;
  private final boolean active;
  private final List<Octets> reports = new ArrayList<>();

  Reports(boolean extended, boolean active) {
    this.extended = extended;
    this.active = active;
  }

  void add(Broadcaster.State device) {
    Octets data = device.data();
    if (data.length() > MOST_LEGACY) {
      addLong(device);
    } else if (!device.inScanResponse()) {
      addLegacy(device, 0x03, 0x10, data);
    } else {
      addLegacy(device, 0x02, 0x12, FLAGS);
      if (active) {
        addLegacy(device, 0x04, 0x1A, data);
      }
    }
  }

  private void addLegacy(Broadcaster.State device, int legacyType, int extendedType, Octets data) {
    reports.add(
        extended
            ? extendedReport(device, extendedType, data)
            : Bytes.of(legacyType, RANDOM)
                .concat(Bytes.reversed(device.address()))
                .concat(Bytes.of(data.length()))
                .concat(data)
                .concat(Bytes.of(device.rssi())));
  }

  private void addLong(Broadcaster.State device) {
    if (!extended || (device.inScanResponse() && !active)) {
      return;
    }
    Octets data = device.data();
    for (int from = 0; from < data.length(); from += MOST_A_FRAGMENT) {
      int to = Math.min(data.length(), from + MOST_A_FRAGMENT);
      int type = (device.inScanResponse() ? 0x0A : 0) | (to < data.length() ? 0x20 : 0);
      reports.add(extendedReport(device, type, data.slice(from, to)));
    }
  }

  private static Octets extendedReport(Broadcaster.State device, int type, Octets data) {
    boolean legacyPdu = (type & 0x10) != 0;
    return Bytes.of(type, 0, RANDOM)
        .concat(Bytes.reversed(device.address()))
        // Both PHYs, the set, no TX power; then no periodic interval and no direct address.
        .concat(Bytes.of(1, legacyPdu ? 0 : 1, legacyPdu ? 0xFF : 0, 0x7F, device.rssi()))
        .concat(Octets.zeros(9))
        .concat(Bytes.of(data.length()))
        .concat(data);
  }

  /** Returns the events. Legacy reports go two to an event, as some real controllers send them. */
  Octets events() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int each = extended ? 1 : 2;
    for (int from = 0; from < reports.size(); from += each) {
      List<Octets> some = reports.subList(from, Math.min(reports.size(), from + each));
      Octets body =
          some.stream().reduce(Bytes.of(extended ? 0x0D : 0x02, some.size()), Octets::concat);
      out.writeBytes(Bytes.of(0x04, 0x3E, body.length()).concat(body).toByteArray());
    }
    return Octets.of(out.toByteArray());
  }
}
