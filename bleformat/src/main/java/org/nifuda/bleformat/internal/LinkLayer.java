package org.nifuda.bleformat.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.tagformat.Octets;

/**
 * Packets of the advertising channels.
 *
 * <pre>
 * [preamble] | access address 4 | [coding indicator] | type and flags | length | payload | CRC 3
 * </pre>
 */
public final class LinkLayer {
  /** 8E89BED6, as it is sent. */
  public static final Octets ACCESS_ADDRESS = Octets.parse("D6BE898E");

  /** The bit of the header that marks the sender's address as random. */
  public static final int TX_ADD = 0x40;

  /** The type of every extended PDU that a scanner hears. */
  public static final int EXTENDED = 7;

  private static final List<String> NAMES =
      List.of(
          "ADV_IND",
          "ADV_DIRECT_IND",
          "ADV_NONCONN_IND",
          "SCAN_REQ",
          "SCAN_RSP",
          "CONNECT_IND",
          "ADV_SCAN_IND",
          "ADV_EXT_IND",
          "AUX_CONNECT_RSP");
  // By bit of an extended header's flags: AdvA, TargetA, CTEInfo, ADI, AuxPtr, SyncInfo, TxPower.
  private static final int[] FIELD_SIZES = {6, 6, 1, 2, 3, 18, 1};

  private LinkLayer() {}

  /**
   * As much of a packet as could be read.
   *
   * @param type -1 if the packet ends before it
   * @param address the advertiser's; null in a request, and in some extended PDUs
   * @param dataInfo the ADI that ties the PDUs of an extended advertisement together, or -1
   * @param more whether it points to a further PDU
   */
  public record Pdu(
      int type,
      @Nullable DeviceAddress address,
      int dataInfo,
      boolean more,
      Octets data,
      @Nullable String fault) {
    /** Returns the standard's name for the type. */
    public String name() {
      return type >= 0 && type < NAMES.size() ? NAMES.get(type) : "of a reserved type";
    }

    private static Pdu bare(int type, @Nullable String fault) {
      return new Pdu(type, null, -1, false, Octets.EMPTY, fault);
    }
  }

  /** Returns where the access address of an advertising packet ends, or 0 if there is none. */
  public static int afterAccessAddress(Octets packet) {
    if (packet.startsWith(ACCESS_ADDRESS)) {
      return 4;
    }
    // 55 too, from whoever followed the marker specification.
    boolean preamble = packet.length() >= 5 && (packet.get(0) == 0xAA || packet.get(0) == 0x55);
    return preamble && packet.slice(1, 5).equals(ACCESS_ADDRESS) ? 5 : 0;
  }

  /** Reads any octets; {@code coded} if they came on the Coded PHY. */
  public static Pdu decode(Octets packet, boolean coded) {
    int start = afterAccessAddress(packet);
    if (start == 0) {
      return Pdu.bare(-1, "octet 0: the access address of advertising, D6BE898E, is not there");
    }
    start += coded ? 1 : 0;
    if (packet.length() < start + 2) {
      return Pdu.bare(-1, "octet " + packet.length() + ": the packet ends in its header");
    }
    int end = start + 2 + packet.get(start + 1);
    String fault = fault(packet, start, end);
    int header = packet.get(start);
    int type = header & 0x0F;
    boolean random = (header & TX_ADD) != 0;
    Octets payload = packet.slice(start + 2, Math.min(end, packet.length()));
    Pdu pdu =
        switch (type) {
          case 0, 1, 2, 4, 6 -> legacy(type, random, payload, fault);
          case EXTENDED -> extended(random, payload, fault);
          default -> Pdu.bare(type, fault);
        };
    if (pdu != null) {
      return pdu;
    }
    return Pdu.bare(
        type,
        fault != null ? fault : "octet " + (start + 1) + ": the PDU is too short for its fields");
  }

  private static @Nullable String fault(Octets packet, int start, int end) {
    int length = packet.length();
    if (length < end + 3) {
      return "octet "
          + length
          + ": the packet ends "
          + (length < end ? "in its payload" : "before the end of its CRC");
    } else if (length > end + 3) {
      return "octet " + (end + 3) + ": more follows the CRC";
    }
    Octets due = new LittleEndian().put(crc(packet.slice(start, end)), 3).octets();
    Octets sent = packet.slice(end, length);
    return sent.equals(due) ? null : "octet " + end + ": the CRC is " + sent + ", not " + due;
  }

  private static @Nullable Pdu legacy(
      int type, boolean random, Octets payload, @Nullable String fault) {
    if (payload.length() < 6) {
      return null;
    }
    Octets data = type == 1 ? Octets.EMPTY : payload.slice(6, payload.length());
    return new Pdu(
        type, new DeviceAddress(LittleEndian.read(payload, 0, 6), random), -1, false, data, fault);
  }

  /** The payload is 6 bits of header length, the flags, the fields that they name, and data. */
  private static @Nullable Pdu extended(boolean random, Octets payload, @Nullable String fault) {
    int data = payload.length() == 0 ? 1 : 1 + (payload.get(0) & 0x3F);
    if (data > payload.length()) {
      return null;
    }
    int flags = data > 1 ? payload.get(1) : 0;
    DeviceAddress address = null;
    int dataInfo = -1;
    for (int bit = 0, at = 2; bit < FIELD_SIZES.length; bit++) {
      if ((flags >> bit & 1) == 0) {
        continue;
      } else if (at + FIELD_SIZES[bit] > data) {
        return null;
      } else if (bit == 0) {
        address = new DeviceAddress(LittleEndian.read(payload, at, 6), random);
      } else if (bit == 3) {
        dataInfo = LittleEndian.u16(payload, at);
      }
      at += FIELD_SIZES[bit];
    }
    return new Pdu(
        EXTENDED,
        address,
        dataInfo,
        (flags & 0x10) != 0,
        payload.slice(data, payload.length()),
        fault);
  }

  /** Returns the CRC-24 of a PDU: polynomial 00065B and seed 555555, both reflected. */
  public static int crc(Octets pdu) {
    int crc = 0xAA_AAAA;
    for (int i = 0; i < pdu.length(); i++) {
      crc ^= pdu.get(i);
      for (int bit = 0; bit < 8; bit++) {
        crc = crc >> 1 ^ ((crc & 1) == 0 ? 0 : 0xDA_6000);
      }
    }
    return crc;
  }
}
