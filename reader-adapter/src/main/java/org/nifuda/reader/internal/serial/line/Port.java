package org.nifuda.reader.internal.serial.line;

import java.io.IOException;

/** Carries octets. One thread reads it, and one writes. */
interface Port extends AutoCloseable {
  /** Reads what has come. Returns 0 after a tenth of a second of silence. */
  int read(byte[] buffer) throws IOException;

  /** Writes a whole frame in one call: a FEIG reader drops one that has a gap in it. */
  void write(byte[] frame) throws IOException;

  @Override
  void close();
}
