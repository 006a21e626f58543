package org.nifuda.emulator.internal.firmware.trf;

import java.util.Set;

/** The two firmwares, by the name that each gives. */
public enum Version {
  /** Version 3.2. */
  TRF7960,
  /** That of November 2013. */
  TRF7970A;

  Console newConsole() {
    return this == TRF7960 ? new EchoingConsole() : new RingConsole();
  }

  String revision() {
    return this == TRF7960 ? "Firmware Version 3.2 " : "Firmware Revision 03 from 11/Nov/2013 ";
  }

  /** Version 3.2 forgets the locks, and both are older than the extended commands. */
  boolean sendsEofAfter(int command) {
    return Set.of(0x21, 0x24, 0x27, 0x29).contains(command)
        || (this == TRF7970A && Set.of(0x22, 0x28, 0x2A, 0xA5).contains(command));
  }

  /** The count of a response's octets starts at 1, in one octet, which in 2013 is signed. */
  int longestResponse() {
    return this == TRF7960 ? 254 : 126;
  }
}
