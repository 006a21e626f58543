package org.nifuda.emulator.internal.firmware.trf;

import java.util.Optional;

/** Finds requests in the characters from the host. */
interface Console {
  /** Takes a character, and returns the text of the request that it completes. */
  Optional<String> take(char character);

  /** Returns, once, what has been echoed. */
  String takeEcho();
}
