package org.nifuda.reader.internal.ble.hci;

import org.nifuda.bleformat.internal.LittleEndian;
import org.nifuda.tagformat.Octets;

/** The commands that scanning takes, by opcode. */
enum HciCommand {
  SET_EVENT_MASK(0x0C01),
  RESET(0x0C03),
  READ_LOCAL_VERSION(0x1001),
  LE_SET_EVENT_MASK(0x2001),
  LE_READ_LOCAL_FEATURES(0x2003),
  LE_SET_SCAN_PARAMETERS(0x200B),
  LE_SET_SCAN_ENABLE(0x200C),
  LE_SET_EXTENDED_SCAN_PARAMETERS(0x2041),
  LE_SET_EXTENDED_SCAN_ENABLE(0x2042);

  final int opcode;

  HciCommand(int opcode) {
    this.opcode = opcode;
  }

  /** Returns {@code 01 | opcode | length | parameters}. */
  Octets packet(String hex) {
    Octets parameters = Octets.parse(hex);
    return new LittleEndian()
        .put(1, 1)
        .put(opcode, 2)
        .put(parameters.length(), 1)
        .put(parameters)
        .octets();
  }
}
