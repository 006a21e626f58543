package org.nifuda.reader.internal.ble.capture;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.internal.HciReports;
import org.nifuda.bleformat.internal.LinkLayer;
import org.nifuda.bleformat.internal.LittleEndian;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.Assembler;
import org.nifuda.tagformat.Octets;

/** Finds the advertisements in frames of each Bluetooth link type, and counts what is spoilt. */
final class LinkTypes {
  static final int H4 = 187;
  static final int H4_EVENT = 0x04;

  private static final int H4_WITH_DIRECTION = 201;
  private static final int LINK_LAYER = 251;
  private static final int MONITOR = 254;
  private static final int LINK_LAYER_WITH_RADIO = 256;
  private static final int NRF_SNIFFER = 272;
  private static final List<Integer> KNOWN =
      List.of(H4, H4_WITH_DIRECTION, LINK_LAYER, MONITOR, LINK_LAYER_WITH_RADIO, NRF_SNIFFER);
  private static final int CODED_PHY = 2;

  private final Assembler assembler = new Assembler();
  private long spoilt;
  private String firstSpoilt = "";

  static boolean isKnown(int linkType) {
    return KNOWN.contains(linkType);
  }

  static IllegalArgumentException foreign(int linkType) {
    return new IllegalArgumentException(
        "it has link type "
            + linkType
            + ", which is none of Bluetooth's: "
            + KNOWN.stream().map(String::valueOf).collect(Collectors.joining(", ")));
  }

  /** Says how many frames were left out, if any were. */
  Optional<String> losses() {
    return spoilt == 0
        ? Optional.empty()
        : Optional.of(
            spoilt
                + (spoilt == 1 ? " packet is" : " packets are")
                + " cut or spoilt; the first is "
                + firstSpoilt);
  }

  void read(Frame frame, Consumer<Advertisement> out) {
    Octets data = frame.data();
    switch (frame.linkType()) {
      case H4 -> event(frame, 1, data.length() > 0 && data.get(0) == H4_EVENT, out);
      // Writers disagree on the direction, so the packet's type decides.
      case H4_WITH_DIRECTION -> event(frame, 5, data.length() > 4 && data.get(4) == H4_EVENT, out);
      // Adapter 2 | opcode 2, big-endian.
      case MONITOR ->
          event(frame, 4, data.length() > 4 && data.get(2) == 0 && data.get(3) == 3, out);
      case LINK_LAYER -> packet(frame, 0, false, null, out);
      case LINK_LAYER_WITH_RADIO -> withRadio(frame, out);
      case NRF_SNIFFER -> sniffed(frame, out);
      default -> {}
    }
  }

  /**
   * Channel | signal | noise | offences | reference address 4 | flags 2, the PHY in the top two.
   */
  private void withRadio(Frame frame, Consumer<Advertisement> out) {
    Octets data = frame.data();
    if (data.length() >= 10) {
      int flags = LittleEndian.u16(data, 8);
      packet(
          frame,
          10,
          flags >> 14 == CODED_PHY,
          (flags & 2) == 0 ? null : Integer.valueOf((byte) data.get(1)),
          out);
    }
  }

  /**
   * Board | header 6 | length | flags, the PHY in bits 6 to 4 | channel | -RSSI | event 2 | time 4.
   */
  private void sniffed(Frame frame, Consumer<Advertisement> out) {
    Octets data = frame.data();
    if (data.length() >= 17) {
      packet(frame, 17, (data.get(8) >> 4 & 7) == CODED_PHY, -data.get(10), out);
    }
  }

  private void event(Frame frame, int at, boolean isEvent, Consumer<Advertisement> out) {
    if (isEvent && HciReports.isAt(frame.data(), at)) {
      HciReports event = HciReports.decode(frame.data(), at);
      event.reports().forEach(report -> assembler.add(frame.time(), report).ifPresent(out));
      if (event.fault() != null) {
        spoil(frame, event.fault());
      }
    }
  }

  private void packet(
      Frame frame, int at, boolean coded, @Nullable Integer rssi, Consumer<Advertisement> out) {
    Octets packet = frame.data().slice(at, frame.data().length());
    // Any other access address is a connection's.
    if (packet.startsWith(LinkLayer.ACCESS_ADDRESS)) {
      LinkLayer.Pdu pdu = LinkLayer.decode(packet, coded);
      if (pdu.fault() == null) {
        assembler.add(frame.time(), pdu, rssi).ifPresent(out);
      } else {
        spoil(frame, pdu.fault());
      }
    }
  }

  private void spoil(Frame frame, String fault) {
    assembler.reset();
    if (spoilt++ == 0) {
      firstSpoilt = "at offset " + frame.offset() + " (" + fault + ")";
    }
  }
}
