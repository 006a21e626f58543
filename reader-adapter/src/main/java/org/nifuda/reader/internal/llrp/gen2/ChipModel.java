package org.nifuda.reader.internal.llrp.gen2;

import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Octets;

/**
 * What is known of all tags whose TID starts with {@code prefix}.
 *
 * @param tidWords the words of TID that make a tag's identity
 * @param userWords {@link ChipTable#UNKNOWN} until the table or a probe has told
 */
record ChipModel(Octets prefix, int tidWords, boolean serialised, int userWords) {
  ChipModel withUserWords(int words) {
    return new ChipModel(prefix, tidWords, serialised, words);
  }

  /** Returns the chip's name, if it is in the table. */
  @Nullable String name() {
    return ChipTable.find(prefix).map(ChipTable.Row::name).orElse(null);
  }

  /** Returns whether its size is the table's, and so that of all its tags. */
  boolean isSizedByTable() {
    return userWords != ChipTable.UNKNOWN
        && ChipTable.find(prefix).filter(row -> row.userWords() == userWords).isPresent();
  }

  /** Returns whether its size is known, and is less than {@code words}. */
  boolean hasFewerThan(int words) {
    return userWords != ChipTable.UNKNOWN && userWords < words;
  }
}
