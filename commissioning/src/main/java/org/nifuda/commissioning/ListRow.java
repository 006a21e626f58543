package org.nifuda.commissioning;

import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Ucode;

/**
 * One row of a list.
 *
 * @param number its number in the file, as a spreadsheet shows it
 * @param ucode null if the item is to take one from a range
 */
public record ListRow(int number, @Nullable Ucode ucode, Item item) {}
