package org.nifuda.reader.internal.selftest;

import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/**
 * What the user asks of a selftest.
 *
 * @param only the checks to make; none for all
 * @param spare the TID or UID of the one tag that may be written
 * @param overwrite whether it may be so although it holds other data
 * @param listen for how long a source that only listens does so
 * @param patience for how long to go on trying to put the tag's memory back
 */
public record Plan(
    Set<String> only,
    @Nullable Octets spare,
    boolean overwrite,
    Duration listen,
    Duration patience) {}
