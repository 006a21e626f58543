package org.nifuda.app.command;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.bleformat.internal.HciReports;
import org.nifuda.bleformat.internal.LinkLayer;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.tagformat.Octets;

/**
 * The advertisements in octets that may be advertising data, an HCI event or a link-layer packet.
 *
 * @param fault what is wrong with the event or the packet, apart from its data
 */
record PastedPacket(List<Advertisement> parts, @Nullable String fault) {
  private static final String SCAN_RESPONSE = "SCAN_RSP";

  static PastedPacket of(Octets octets) {
    if (LinkLayer.afterAccessAddress(octets) > 0) {
      return packet(octets);
    }
    // As advertising data, the first would be of an AD type that nobody sends.
    if (octets.length() > 1 && octets.get(0) == 0x04 && HciReports.isAt(octets, 1)) {
      return event(octets, 1);
    } else if (HciReports.isAt(octets, 0) && octets.length() == 2 + octets.get(1)) {
      return event(octets, 0);
    }
    return data(octets);
  }

  /** Returns these with a scan response after them. */
  PastedPacket withResponse(Octets response) {
    return new PastedPacket(
        Stream.concat(parts.stream(), Stream.of(part(SCAN_RESPONSE, null, null, response)))
            .toList(),
        fault);
  }

  private static PastedPacket packet(Octets octets) {
    LinkLayer.Pdu plain = LinkLayer.decode(octets, false);
    LinkLayer.Pdu coded = LinkLayer.decode(octets, true);
    LinkLayer.Pdu pdu = plain.fault() != null && coded.fault() == null ? coded : plain;
    return new PastedPacket(
        List.of(part(pdu.type() < 0 ? null : pdu.name(), pdu.address(), null, pdu.data())),
        pdu.fault());
  }

  private static PastedPacket event(Octets octets, int start) {
    HciReports event = HciReports.decode(octets, start);
    List<Advertisement> parts =
        Stream.concat(event.reports().stream(), Stream.ofNullable(event.cut()))
            .map(report -> part(report.pdu(), report.address(), report.rssi(), report.data()))
            .toList();
    return new PastedPacket(
        parts.isEmpty() ? List.of(part(null, null, null, Octets.EMPTY)) : parts, event.fault());
  }

  /** Android gives an advertisement, its padding and its scan response as one run of octets. */
  private static PastedPacket data(Octets octets) {
    int end = 0;
    while (end < octets.length() && octets.get(end) != 0) {
      end += 1 + octets.get(end);
    }
    int response = end;
    while (response < octets.length() && octets.get(response) == 0) {
      response++;
    }
    PastedPacket first =
        new PastedPacket(
            List.of(part(null, null, null, octets.slice(0, Math.min(end, octets.length())))), null);
    return response < octets.length()
        ? first.withResponse(octets.slice(response, octets.length()))
        : first;
  }

  private static Advertisement part(
      @Nullable String pdu, @Nullable DeviceAddress address, @Nullable Integer rssi, Octets data) {
    return new Advertisement(Instant.EPOCH, pdu, address, rssi, AdvertisingData.decode(data));
  }
}
