package org.nifuda.reader.internal.serial.iso15693;

/**
 * A tag that answered an inventory. Its DSFID is {@link SystemInfo#ABSENT} if that was not told.
 */
public record Presence(Uid uid, int dsfid) {}
