package org.nifuda.reader.internal.ble;

/**
 * What an address says.
 *
 * @param name the address without its options
 */
public record Source(String name, boolean reconnect, Scanner.Opener opener) {}
