package org.nifuda.emulator;

import org.nifuda.tagformat.Octets;

/**
 * A message that a client sent.
 *
 * @param name its name in the standard, such as {@code ADD_ROSPEC}; {@code TYPE_900} for an unknown
 *     type 900
 * @param frame all of it, from the header on
 */
public record ReceivedMessage(String name, Octets frame) {}
