package org.nifuda.emulator.internal.wire;

import org.nifuda.emulator.internal.model.ReaderModel;

/**
 * What decides whether a message is acceptable.
 *
 * @param version 1 for LLRP 1.0.1, 2 for LLRP 1.1
 * @param impinjExtensions whether the client has enabled them on this link
 */
public record Dialect(ReaderModel model, int version, boolean impinjExtensions) {}
