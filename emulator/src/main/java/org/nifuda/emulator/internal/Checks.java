package org.nifuda.emulator.internal;

import java.time.Duration;

/** The ranges of figures that several kinds of emulator take. */
public final class Checks {
  private Checks() {}

  public static void requireProbability(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException("a probability is from 0 to 1, not " + probability);
    }
  }

  public static void requireTime(Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException("a fault cannot last a negative time: " + time);
    }
  }

  public static int requireBaud(int baud) {
    if (baud < 1) {
      throw new IllegalArgumentException("a baud rate is at least 1, not " + baud);
    }
    return baud;
  }

  public static int requirePort(int port) {
    if (port < 0 || port > 0xFFFF) {
      throw new IllegalArgumentException("a port is from 0 to 65535, not " + port);
    }
    return port;
  }
}
