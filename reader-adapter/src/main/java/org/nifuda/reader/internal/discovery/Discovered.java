package org.nifuda.reader.internal.discovery;

import org.jspecify.annotations.Nullable;

/**
 * A reader that was found.
 *
 * @param address what to connect to
 * @param name what it calls itself, if that is known
 */
public record Discovered(State state, String address, @Nullable String name) {
  /** What is known of it. */
  public enum State {
    /** It greeted us. */
    OK,
    /** It has another client. */
    BUSY,
    /** It announces itself by mDNS, and was not contacted. */
    ANNOUNCED,
    /** A serial port, which was not opened. */
    PORT
  }

  static String address(String host, int port) {
    return "llrp://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
