package org.nifuda.reader.internal.serial.iso15693;

import org.nifuda.tagformat.Octets;

/** The CRC of ISO/IEC 13239: polynomial 8408 reflected, from FFFF, low octet first. */
public enum Crc16 {
  /** CRC-16/X-25, on the air. */
  INVERTED,
  /** CRC-16/MCRF4XX, on a FEIG reader's line. */
  PLAIN;

  /** Returns {@code data} followed by its CRC. */
  public Octets append(Octets data) {
    int register = 0xFFFF;
    for (int i = 0; i < data.length(); i++) {
      register ^= data.get(i);
      for (int bit = 0; bit < 8; bit++) {
        register = (register >> 1) ^ ((register & 1) * 0x8408);
      }
    }
    int crc = this == INVERTED ? ~register : register;
    return data.concat(Bytes.of(crc, crc >> 8));
  }

  /** Returns whether {@code frame} ends in the CRC of the rest. */
  public boolean holds(Octets frame) {
    return frame.length() > 2 && append(frame.slice(0, frame.length() - 2)).equals(frame);
  }
}
