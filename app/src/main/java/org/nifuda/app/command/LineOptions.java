package org.nifuda.app.command;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The line that an emulated serial device is served on. */
final class LineOptions {
  @Option(
      names = "--port",
      paramLabel = "P",
      description = "Serve on this TCP port of loopback, as a serial server. 0 picks a free one.")
  private @Nullable Integer port;

  @Option(
      names = "--pty",
      description = "Serve on a pty. It is the default where there are any; else a free TCP port.")
  private boolean pty;

  interface OnPty<E> {
    E start() throws IOException;
  }

  interface OnTcp<E> {
    E start(int port) throws IOException;
  }

  <E> E start(OnPty<E> onPty, OnTcp<E> onTcp) throws IOException {
    if (pty && port != null) {
      throw new IllegalArgumentException("give either --pty or --port");
    } else if (port != null) {
      return onTcp.start(port);
    }
    try {
      return onPty.start();
    } catch (IOException e) {
      if (pty) {
        throw e;
      }
      // A cause other than the pty strikes again here.
      return onTcp.start(0);
    }
  }
}
