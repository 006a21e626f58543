package org.nifuda.emulator.internal.firmware.feig;

import java.util.HashMap;
import java.util.Map;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.tagformat.Octets;

/** The configuration blocks. Two of their settings have an effect; the rest are only kept. */
final class Configuration {
  static final int BLOCK_OCTETS = 14;

  private static final int IN_EEPROM = 0x80;
  private static final int NUMBER = 0x3F;
  private static final int INTERFACE = 1;
  private static final int ANTICOLLISION = 5;
  private static final int ONT_OCTET = 11;

  private final Map<Integer, Octets> eeprom = new HashMap<>();
  private final Map<Integer, Octets> ram = new HashMap<>();

  Configuration(Model model) {
    if (model == Model.CPR) {
      eeprom.put(ANTICOLLISION, Octets.zeros(ONT_OCTET).concat(Bytes.of(0x05, 0, 0)));
    }
  }

  void load() {
    ram.clear();
    ram.putAll(eeprom);
  }

  Octets read(int address) {
    return ((address & IN_EEPROM) == 0 ? ram : eeprom)
        .getOrDefault(address & NUMBER, Octets.zeros(BLOCK_OCTETS));
  }

  void write(int address, Octets block) {
    ram.put(address & NUMBER, block);
    if ((address & IN_EEPROM) != 0) {
      eeprom.put(address & NUMBER, block);
    }
  }

  int busAddress() {
    return read(INTERFACE).get(0);
  }

  /** Returns whether a tag is made quiet once it has been reported. */
  boolean onlyNewTags() {
    return (read(ANTICOLLISION).get(ONT_OCTET) & 1) != 0;
  }
}
