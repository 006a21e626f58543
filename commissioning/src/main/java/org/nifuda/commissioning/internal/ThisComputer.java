package org.nifuda.commissioning.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** The names that a ledger gets when a job gives none. */
public final class ThisComputer {
  private ThisComputer() {}

  /** Returns the name of the user who runs this program. */
  public static String user() {
    return System.getProperty("user.name", "unknown");
  }

  /**
   * Returns the computer's name. Java's own way asks a name server, which can take long, so it
   * comes last.
   */
  public static String name() {
    Path kernel = Path.of("/proc/sys/kernel/hostname");
    try {
      String name = Files.exists(kernel) ? Files.readString(kernel) : System.getenv("COMPUTERNAME");
      return name == null || name.isBlank()
          ? InetAddress.getLocalHost().getHostName()
          : name.strip();
    } catch (IOException e) {
      return "unknown";
    }
  }
}
