package org.nifuda.reader.internal.llrp.spec;

import java.util.List;
import org.nifuda.reader.Bank;
import org.nifuda.reader.internal.llrp.wire.OpSpecResult;
import org.nifuda.reader.internal.llrp.wire.TagReportData;
import org.nifuda.tagformat.Octets;

/**
 * What a tag answered during a look.
 *
 * @param tid as much of it as was read, from word 0
 * @param user as much of user memory as was read, from word 0
 */
public record Reading(Octets epc, Octets tid, Octets user) {
  /** Joins the results of {@code reads}, whose OpSpecs were numbered from {@code firstOpSpecId}. */
  static Reading of(TagReportData tag, List<Operation.Read> reads, int firstOpSpecId) {
    Octets tid = Impinj.serializedTid(tag);
    Octets user = Octets.EMPTY;
    for (OpSpecResult result : tag.results()) {
      int index = result.opSpecId() - firstOpSpecId;
      if (index < 0 || index >= reads.size() || result.code() != 0) {
        continue;
      }
      Operation.Read read = reads.get(index);
      if (result.data().length() != 2 * read.count()) {
        continue;
      }
      if (read.bank() == Bank.TID && 2 * read.word() == tid.length()) {
        tid = tid.concat(result.data());
      } else if (read.bank() == Bank.USER && 2 * read.word() == user.length()) {
        user = user.concat(result.data());
      }
    }
    return new Reading(tag.epc(), tid, user);
  }
}
