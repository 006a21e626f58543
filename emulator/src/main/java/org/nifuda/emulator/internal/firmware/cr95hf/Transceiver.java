package org.nifuda.emulator.internal.firmware.cr95hf;

import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Crc16;
import org.nifuda.emulator.internal.iso15693.Flags;
import org.nifuda.emulator.internal.iso15693.Reception;
import org.nifuda.tagformat.Octets;

/** ProtocolSelect and SendRecv: the chip passes frames through, and hears what it is set to. */
final class Transceiver {
  private static final int FIELD_OFF = 0x00;
  private static final int ISO_15693 = 0x01;
  private static final int LAST_PROTOCOL = 0x04;

  private static final int APPEND_CRC = 0x01;
  private static final int TWO_SUBCARRIERS = 0x02;
  private static final int WAIT_FOR_SOF = 0x08;
  private static final int RATE = 0x30;
  private static final int RATE_26 = 0x00;
  private static final int RATE_6 = 0x20;

  private static final int COLLISION = 0x01;
  private static final int CRC_ERROR = 0x02;

  private final Air air;
  private int protocol;
  private int settings;
  private int requestFlags;

  Transceiver(Air air) {
    this.air = air;
  }

  void switchOff() {
    protocol = FIELD_OFF;
    air.setField(false);
  }

  Octets select(Octets data) {
    if (data.length() > 0 && data.get(0) > LAST_PROTOCOL) {
      return Replies.BAD_PROTOCOL;
    }
    if (data.length() < 2 || (data.get(0) <= ISO_15693 && data.length() > 2)) {
      return Replies.BAD_LENGTH;
    }
    protocol = data.get(0);
    settings = data.get(1);
    air.setField(protocol != FIELD_OFF);
    return Replies.DONE;
  }

  Octets sendRecv(Octets data) {
    if (protocol != ISO_15693) {
      return protocol == FIELD_OFF ? Replies.BAD_PROTOCOL : Replies.NO_ANSWER;
    }
    Reception heard = data.length() == 0 ? air.sendEof() : send(data);
    if (heard.isSilence() || !isTuned() || (heard.late() && !has(WAIT_FOR_SOF))) {
      return Replies.NO_ANSWER;
    }
    Octets frame = superposed(heard);
    int flags = (heard.isCollision() ? COLLISION : 0) | (Crc16.endsInAirCrc(frame) ? 0 : CRC_ERROR);
    return Replies.received(frame.concat(Bytes.of(flags)));
  }

  private Reception send(Octets data) {
    requestFlags = data.get(0);
    if (has(APPEND_CRC)) {
      return air.send(data);
    }
    return air.send(Crc16.endsInAirCrc(data) ? data.slice(0, data.length() - 2) : Octets.EMPTY);
  }

  /** A tag answers as the request's flags say, whatever the receiver expects. */
  private boolean isTuned() {
    return (settings & RATE) == ((requestFlags & Flags.HIGH_RATE) != 0 ? RATE_26 : RATE_6)
        && has(TWO_SUBCARRIERS) == ((requestFlags & Flags.TWO_SUBCARRIERS) != 0);
  }

  private boolean has(int setting) {
    return (settings & setting) != 0;
  }

  private static Octets superposed(Reception heard) {
    byte[] sum = new byte[2 + heard.frames().stream().mapToInt(Octets::length).max().orElse(0)];
    for (Octets response : heard.frames()) {
      byte[] sent = Crc16.withAirCrc(response).toByteArray();
      for (int i = 0; i < sent.length; i++) {
        sum[i] |= sent[i];
      }
    }
    return Octets.of(sum);
  }
}
