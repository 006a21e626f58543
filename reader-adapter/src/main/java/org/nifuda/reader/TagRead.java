package org.nifuda.reader;

import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Ucode;

/**
 * One tag at one antenna, as {@link TagReader#watch} hears it.
 *
 * @param ucode null if the tag holds none, or is {@code unreadable}
 * @param unreadable whether its memory has not answered yet, so that it may hold a ucode
 * @param antenna counted from 1, or 0 if the reader has no antennas to tell apart
 * @param rssi in dBm, if the reader says
 * @param count the times that it answered, where the reader gave them as one
 * @param broadcast what a device that sends by itself said besides
 */
public record TagRead(
    TagId id,
    @Nullable Ucode ucode,
    boolean unreadable,
    int antenna,
    @Nullable Integer rssi,
    int count,
    @Nullable Broadcast broadcast) {}
