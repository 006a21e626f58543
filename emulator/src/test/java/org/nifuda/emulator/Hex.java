package org.nifuda.emulator;

import java.util.HexFormat;

/** LLRP as the standard draws it, in hex. Only the lengths are worked out. */
final class Hex {
  static final String ALL_TAGS = tlv(339, "60 0000 0000 0000");
  static final String NO_START = tlv(179, "00");
  static final String IMMEDIATE = tlv(179, "01");
  static final String NO_STOP = tlv(182, "00 00000000");
  static final String ENDLESS = tlv(184, "00 00000000");
  static final String ONE_ROUND = observation("02 00 0000 0001 0000 00000000");

  /** At the end of the ROSpec, with the antenna, RSSI, count and AccessSpecID. */
  static final String AT_END = report(2, 0, "14C0");

  private Hex() {}

  static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  static String u16(int value) {
    return "%04X".formatted(value);
  }

  static String u32(long value) {
    return "%08X".formatted(value);
  }

  static String tlv(int type, String... value) {
    String joined = String.join("", value).replace(" ", "");
    return u16(type) + u16(4 + joined.length() / 2) + joined;
  }

  static String impinj(int subtype, String... value) {
    return tlv(1023, "0000651A", u32(subtype), String.join("", value));
  }

  static String observation(String fields) {
    return tlv(184, "03 00000000", tlv(185, fields));
  }

  static String report(int trigger, int n, String selector, String... custom) {
    return tlv(237, "%02X".formatted(trigger), u16(n), tlv(238, selector), String.join("", custom));
  }

  /** An AISpec on all antennas. */
  static String aiSpec(String stop, String... antennaConfiguration) {
    return tlv(183, "0001 0000", stop, tlv(186, "0001 01", String.join("", antennaConfiguration)));
  }

  /** The configuration of all antennas: a state-unaware C1G2InventoryCommand. */
  static String command(String... parameters) {
    return tlv(222, "0000", tlv(330, "00", String.join("", parameters)));
  }

  static String session(int session, String... action) {
    return tlv(336, "%02X 0020 00000000".formatted(session << 6), String.join("", action));
  }

  static String roSpec(long id, String start, String stop, String... rest) {
    return tlv(177, u32(id), "00 00", tlv(178, start, stop), String.join("", rest));
  }

  static String accessSpec(long id, int count, String targets, String... opSpecs) {
    return accessSpecWith(tlv(239, "00"), id, count, targets, opSpecs);
  }

  static String accessSpecWith(String tail, long id, int count, String targets, String... opSpecs) {
    return tlv(
        207,
        u32(id),
        "0000 01 00 00000000",
        tlv(208, "01", u16(count)),
        tlv(209, tlv(338, targets), String.join("", opSpecs)),
        tail);
  }

  static String byTid(Gen2Tag tag) {
    String bits = u16(8 * tag.tid().length());
    return tlv(339, "A0 0000", bits, "FF".repeat(tag.tid().length()), bits, tag.tid().toString());
  }

  static String read(int bank, int address, int count) {
    return tlv(341, "0001 00000000", "%02X".formatted(bank << 6), u16(address), u16(count));
  }

  static String write(int bank, int address, String data) {
    return writeAs(342, "00000000", bank, address, data);
  }

  static String writeAs(int type, String password, int bank, int address, String data) {
    String words = u16(data.replace(" ", "").length() / 4);
    return tlv(type, "0002", password, "%02X".formatted(bank << 6), u16(address), words, data);
  }
}
