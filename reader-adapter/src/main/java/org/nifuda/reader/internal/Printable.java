package org.nifuda.reader.internal;

import java.util.regex.Pattern;

/** Keeps a peer's text from steering a terminal or forging a line of a log. */
public final class Printable {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+");

  private Printable() {}

  /** Returns {@code text} with a space for each run of control characters. */
  public static String of(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ").strip();
  }
}
