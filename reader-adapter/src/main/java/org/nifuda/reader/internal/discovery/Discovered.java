package org.nifuda.reader.internal.discovery;

import org.jspecify.annotations.Nullable;

/**
 * A reader that was found.
 *
 * @param address what to connect to
 * @param name what it announces itself as; null if it was found by a probe
 */
public record Discovered(State state, String address, @Nullable String name) {
  /** What is known of it. */
  public enum State {
    /** It greeted us. */
    OK,
    /** It has another client. */
    BUSY,
    /** It announces itself by mDNS, and was not contacted. */
    ANNOUNCED
  }

  static String address(String host, int port) {
    return "llrp://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
