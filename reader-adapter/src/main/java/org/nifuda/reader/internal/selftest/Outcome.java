package org.nifuda.reader.internal.selftest;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.tagformat.Octets;

/**
 * What a selftest found.
 *
 * @param findings by the check's name, in order
 * @param hindered whether it lacked a tag, or could not write although it was told to
 * @param saved what the tag held, if anything was written to it
 * @param restored false if the tag may no longer hold that
 * @param failure why the reader could not be used to the end
 */
public record Outcome(
    Map<String, String> facts,
    @Nullable Tag tag,
    Map<String, Finding> findings,
    boolean hindered,
    @Nullable Saved saved,
    boolean restored,
    @Nullable ReaderException failure) {
  /** The start of a tag's user memory, and its DSFID if it keeps that apart. */
  public record Saved(Octets user, @Nullable Octets dsfid) {}
}
