package org.nifuda.reader.internal.ble.capture;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.nifuda.tagformat.Octets;

/**
 * One record of a capture.
 *
 * @param offset where the record starts in the file
 * @param linkType as pcap numbers them
 */
record Frame(long offset, Instant time, int linkType, Octets data) {
  /** Frames, one after another. */
  interface Reader {
    /**
     * Returns the next frame, or nothing at the end.
     *
     * @throws IllegalArgumentException naming the offset, if the file is cut or spoilt there
     */
    Optional<Frame> next() throws IOException;
  }
}
