package org.nifuda.reader.internal.llrp.gen2;

import org.jspecify.annotations.Nullable;
import org.nifuda.reader.TagId;
import org.nifuda.reader.internal.llrp.spec.Reading;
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

  /** Names the tag of a reading that has its whole TID. */
  TagId identify(Reading reading) {
    Octets tid = reading.tid().slice(0, 2 * tidWords);
    // A serial number that is all 00 or all FF was never programmed.
    int serialStart = ChipTable.hasXtid(tid) && tid.length() > 6 ? 6 : prefix.length();
    Octets serial = tid.slice(serialStart, tid.length());
    return new TagId(
        reading.epc(), tid, null, serialised && !serial.isAll(0x00) && !serial.isAll(0xFF));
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
