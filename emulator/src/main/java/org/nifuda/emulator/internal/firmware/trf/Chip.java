package org.nifuda.emulator.internal.firmware.trf;

import java.util.Arrays;
import org.nifuda.emulator.internal.iso15693.Air;
import org.nifuda.emulator.internal.iso15693.Flags;
import org.nifuda.emulator.internal.iso15693.Reception;
import org.nifuda.tagformat.Octets;

/** The TRF79xx itself: its registers, and what they let it send and hear. */
final class Chip {
  static final int STATUS_CONTROL = 0x00;
  static final int AGC = 0x04;
  static final int PM_INPUT = 0x08;
  static final int HALF_POWER = 0x10;

  private static final int RF_ON = 0x20;
  private static final int ISO_CONTROL = 0x01;
  private static final int HIGH_RATE = 0x02;
  private static final int TWO_SUBCARRIERS = 0x04;
  private static final int OTHER_PROTOCOLS = 0x38;

  private final Air air;
  private final int[] registers = new int[32];
  private int requestFlags;

  Chip(Air air) {
    this.air = air;
  }

  void reset() {
    Arrays.fill(registers, 0);
    write(STATUS_CONTROL, 0x01);
    write(ISO_CONTROL, HIGH_RATE);
  }

  int read(int address) {
    return registers[address % registers.length];
  }

  void write(int address, int value) {
    registers[address % registers.length] = value;
    air.setField((registers[STATUS_CONTROL] & RF_ON) != 0);
  }

  Reception send(Octets request) {
    requestFlags = request.length() == 0 ? 0 : request.get(0);
    return ifTuned(air.send(has(OTHER_PROTOCOLS) ? Octets.EMPTY : request));
  }

  Reception sendEof() {
    return ifTuned(air.sendEof());
  }

  /** A tag answers as the request's flags say, whatever the receiver expects. */
  private Reception ifTuned(Reception reception) {
    boolean tuned =
        has(HIGH_RATE) == ((requestFlags & Flags.HIGH_RATE) != 0)
            && has(TWO_SUBCARRIERS) == ((requestFlags & Flags.TWO_SUBCARRIERS) != 0);
    return tuned ? reception : Reception.SILENCE;
  }

  private boolean has(int bits) {
    return (registers[ISO_CONTROL] & bits) != 0;
  }
}
