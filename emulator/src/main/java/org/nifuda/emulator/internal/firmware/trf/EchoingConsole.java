package org.nifuda.emulator.internal.firmware.trf;

import java.util.HexFormat;
import java.util.Optional;

/**
 * The input of version 3.2. It skips all up to a 0 and then a 1, and from there all but hex digits,
 * which it echoes in upper case. LEN or a line feed ends the request.
 */
final class EchoingConsole implements Console {
  private static final String START = "01";
  private static final int MOST_DIGITS = 512;

  private final StringBuilder digits = new StringBuilder();
  private final StringBuilder echo = new StringBuilder();

  @Override
  public Optional<String> take(char character) {
    boolean started = digits.length() >= START.length();
    boolean wanted =
        started ? HexFormat.isHexDigit(character) : character == START.charAt(digits.length());
    if (wanted && digits.length() < MOST_DIGITS) {
      digits.append(character);
      echo.append(Character.toUpperCase(character));
    }
    boolean full =
        digits.length() >= 4 && digits.length() == 2 * HexFormat.fromHexDigits(digits, 2, 4);
    if (!full && !(started && character == '\n')) {
      return Optional.empty();
    }
    String request = digits.toString();
    digits.setLength(0);
    return Optional.of(request);
  }

  @Override
  public String takeEcho() {
    String text = echo.toString();
    echo.setLength(0);
    return text;
  }
}
