package org.nifuda.commissioning;

import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Printable;

/** Who does something to a ledger, and where. */
record Witness(String operator, String station, @Nullable String reader) {
  static final int LONGEST_REASON = 1000;

  private static final int LONGEST_NAME = 200;

  Witness {
    requireName("an operator's name", operator);
    requireName("a station's name", station);
  }

  static void requireName(String what, String name) {
    if (name.isBlank()
        || name.length() > LONGEST_NAME
        || name.chars().anyMatch(Character::isISOControl)
        || !Printable.of(name).equals(name.strip())) {
      throw new IllegalArgumentException(
          what + " is one line of 1 to " + LONGEST_NAME + " characters");
    }
  }
}
