package org.nifuda.reader.internal.llrp.gen2;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nifuda.reader.TagRead;

/**
 * Whom a watch works for.
 *
 * @param listener gets the reads, or none for a sign that the reader is listening
 * @param triggered whether the trigger is on, or has been since it was last asked
 */
public record Audience(
    Consumer<List<TagRead>> listener,
    Consumer<String> warn,
    BooleanSupplier triggered,
    BooleanSupplier stop) {}
