package org.nifuda.emulator.internal.reader;

import java.util.List;
import org.nifuda.emulator.internal.gen2.Reply;
import org.nifuda.emulator.internal.wire.Parameter;
import org.nifuda.tagformat.Octets;

/**
 * What must be equal for two singulations to be reported as one. A value that the report leaves out
 * is 0 or empty here.
 */
record Sighting(
    Octets epc,
    long roSpecId,
    int specIndex,
    int inventoryId,
    int antenna,
    int pc,
    int crc,
    long accessSpecId,
    List<Result> results,
    Octets tid) {
  /** The result of one OpSpec. */
  record Result(Parameter opSpecType, int opSpecId, Reply reply) {}
}
