package org.nifuda.bleformat.gatt.internal;

import java.util.Map;
import java.util.stream.Stream;

/** A piece of a layout. */
interface Part {
  void read(Reading in);

  void write(Writing out);

  /** Returns every field that it can have. */
  Stream<Place> places();

  /**
   * A field, and what it needs in order to be there.
   *
   * @param set the flag bits that must be 1, and {@code clear} those that must be 0
   * @param choices the words that earlier fields must hold, where only one will do
   */
  record Place(Slot slot, long set, long clear, Map<String, String> choices) {
    Place(Slot slot) {
      this(slot, 0, 0, Map.of());
    }

    String name() {
      return slot.name();
    }
  }
}
