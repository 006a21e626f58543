package org.nifuda.bleformat;

import java.util.Objects;
import org.nifuda.bleformat.internal.LinkLayer;
import org.nifuda.bleformat.internal.LittleEndian;
import org.nifuda.tagformat.Octets;

/**
 * A legacy advertising packet as it is on the air: access address, PDU and CRC.
 *
 * @param data at most 31 octets, for {@link AdvertisingData#decode}
 */
public record AdvertisingPacket(Type type, DeviceAddress address, Octets data) {
  /** The octet before the access address. The marker specification's rule gives 55, wrongly. */
  public static final int PREAMBLE = 0xAA;

  /** The PDUs that carry data. */
  public enum Type {
    ADV_IND(0),
    ADV_NONCONN_IND(2),
    SCAN_RSP(4),
    ADV_SCAN_IND(6);

    private final int code;

    Type(int code) {
      this.code = code;
    }
  }

  /** Checks the length. */
  public AdvertisingPacket {
    LittleEndian.within("the number of octets of advertising data", data.length(), 0, 31);
  }

  /**
   * Reads a packet, with or without its preamble.
   *
   * @throws IllegalArgumentException if it is cut, fails its CRC, or has another type of PDU
   */
  public static AdvertisingPacket decode(Octets packet) {
    LinkLayer.Pdu pdu = LinkLayer.decode(packet, false);
    if (pdu.fault() != null) {
      throw new IllegalArgumentException(pdu.fault());
    }
    for (Type type : Type.values()) {
      if (type.code == pdu.type()) {
        return new AdvertisingPacket(type, Objects.requireNonNull(pdu.address()), pdu.data());
      }
    }
    throw new IllegalArgumentException("the PDU is " + pdu.name() + ", which has no legacy data");
  }

  /** Returns the packet without its preamble, as capture files hold it. */
  public Octets encode() {
    Octets pdu =
        new LittleEndian()
            .put(type.code | (address.random() ? LinkLayer.TX_ADD : 0), 1)
            .put(6L + data.length(), 1)
            .put(address.bits(), 6)
            .put(data)
            .octets();
    return new LittleEndian()
        .put(LinkLayer.ACCESS_ADDRESS)
        .put(pdu)
        .put(LinkLayer.crc(pdu), 3)
        .octets();
  }
}
