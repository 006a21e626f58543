package org.nifuda.bleformat.gatt.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.nifuda.bleformat.gatt.Datum;

/** What a decoding and an encoding both keep: the flags, and what earlier fields held. */
abstract class Pass {
  private final Map<String, Datum> earlier = new HashMap<>();
  private long flags;
  private int record = 1;
  private int start;

  void setFlags(long flags) {
    this.flags = flags;
  }

  boolean flag(int bit) {
    return ((flags >> bit) & 1) == 1;
  }

  void remember(String name, Datum datum) {
    earlier.put(name, datum);
  }

  boolean holds(String name, Set<String> words) {
    return words.contains(String.valueOf(earlier.get(name)));
  }

  /** Starts the record of this number at an offset. */
  void startRecord(int number, int offset) {
    record = number;
    start = offset;
  }

  /** Returns the offset of the current record, or 0. */
  int start() {
    return start;
  }

  /** The fields of the second record are {@code name.2}, and so on. */
  String numbered(String name) {
    return record == 1 ? name : name + "." + record;
  }
}
