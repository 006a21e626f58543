package org.nifuda.warehouse.internal.journal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Subject;

/**
 * An item that is present.
 *
 * @param antenna 0 if the reader has none to tell apart
 * @param since when it came to this zone
 * @param interval the milliseconds between a marker's packets, or 0
 */
public record Item(
    Subject subject,
    String zone,
    String reader,
    int antenna,
    @Nullable Integer rssi,
    Instant since,
    long interval) {}
