package org.nifuda.reader.internal.llrp.spec;

import org.jspecify.annotations.Nullable;

/**
 * One run of an ROSpec over many tags.
 *
 * @param saturation ends it ahead of its dwell; null for a look that takes all of that
 */
public record Look(Inventory inventory, @Nullable Saturation saturation) {}
