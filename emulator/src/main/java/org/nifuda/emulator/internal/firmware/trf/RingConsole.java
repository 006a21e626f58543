package org.nifuda.emulator.internal.firmware.trf;

import java.util.HexFormat;
import java.util.Optional;

/**
 * The input of the 2013 firmware. It counts characters into a ring of 100, and never looks for the
 * start of a request: if the next two are not 0 and 1, it hangs until its power is cut.
 */
final class RingConsole implements Console {
  private static final int RING = 100;

  private final StringBuilder text = new StringBuilder();
  private final StringBuilder echo = new StringBuilder();
  private boolean hung;

  @Override
  public Optional<String> take(char character) {
    if (hung) {
      return Optional.empty();
    }
    text.append(character);
    if (text.length() == 3 && character == 'F') {
      // It passes over the "00F" that TI's own program sends.
      text.setLength(0);
      echo.append('0');
    }
    if (text.length() < 4) {
      return Optional.empty();
    }
    int length = 2 * (nibble(text.charAt(2)) << 4 | nibble(text.charAt(3)));
    hung = text.indexOf("01") != 0 || length < 4 || length >= RING;
    if (hung || text.length() < length) {
      return Optional.empty();
    }
    String request = text.toString();
    text.setLength(0);
    return Optional.of(request);
  }

  @Override
  public String takeEcho() {
    String said = echo.toString();
    echo.setLength(0);
    return said;
  }

  /** Any character counts as a digit here. */
  private static int nibble(char character) {
    return HexFormat.isHexDigit(character) ? HexFormat.fromHexDigit(character) : character & 0x0F;
  }
}
