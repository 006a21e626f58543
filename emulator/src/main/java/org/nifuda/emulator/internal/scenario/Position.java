package org.nifuda.emulator.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.nifuda.emulator.Field;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;

/** The fields that tags are in, which may be none, and how well they are heard there. */
record Position(List<Integer> antennas, Optional<Integer> rssi) {
  static Position read(Keys keys, Profile profile) {
    return new Position(
        keys.optional("antennas")
            .map(
                listed ->
                    listed.list().stream()
                        .map(each -> each.integer(1, profile.antennas()))
                        .toList())
            .orElse(List.of(1)),
        keys.optional("rssi").map(rssi -> rssi.integer(-128, 0)));
  }

  /** Puts tags in these fields, and takes them out of all others. */
  void move(List<Gen2Tag> tags, LlrpEmulator emulator) {
    for (int antenna = 1; antenna <= emulator.profile().antennas(); antenna++) {
      Field field = emulator.field(antenna);
      if (!antennas.contains(antenna)) {
        tags.forEach(field::remove);
      } else if (rssi.isPresent()) {
        tags.forEach(tag -> field.add(tag, rssi.get()));
      } else {
        field.addAll(tags);
      }
    }
  }
}
