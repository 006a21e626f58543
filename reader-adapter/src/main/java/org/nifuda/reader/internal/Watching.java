package org.nifuda.reader.internal;

import org.nifuda.reader.ReaderException;

/**
 * Keeps a watch's listener from working on tags. It runs on the thread that holds the reader, so no
 * lock stops it, and the watch would go on with what it remembered from before the write.
 */
public final class Watching {
  private boolean on;

  /** A watch. */
  @FunctionalInterface
  public interface Watch {
    /** Runs until it is stopped. */
    void run() throws ReaderException;
  }

  /** Runs a watch. The caller holds the reader. */
  public void run(Watch watch) throws ReaderException {
    requireOff();
    on = true;
    try {
      watch.run();
    } finally {
      on = false;
    }
  }

  /** Throws if a watch is running. */
  public void requireOff() {
    if (on) {
      throw new IllegalStateException(
          "a watch's listener cannot work on tags; stop the watch first");
    }
  }
}
