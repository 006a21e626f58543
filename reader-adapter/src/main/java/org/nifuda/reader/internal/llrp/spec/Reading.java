package org.nifuda.reader.internal.llrp.spec;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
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
    return of(
        tag,
        id ->
            id >= firstOpSpecId && id < firstOpSpecId + reads.size()
                ? reads.get(id - firstOpSpecId)
                : null);
  }

  /** Joins the results of the reads that have these OpSpec IDs. */
  static Reading of(TagReportData tag, IntFunction<Operation.@Nullable Read> reads) {
    Octets tid = Impinj.serializedTid(tag);
    Octets user = Octets.EMPTY;
    List<OpSpecResult> results = tag.results();
    for (int i = 0; i < results.size(); i++) {
      OpSpecResult result = results.get(i);
      Operation.Read read = reads.apply(result.opSpecId());
      if (read == null || result.code() != 0 || result.data().length() != 2 * read.count()) {
        continue;
      }
      if (read.bank() == Bank.TID && 2 * read.word() == tid.length()) {
        tid = tid.length() == 0 ? result.data() : tid.concat(result.data());
      } else if (read.bank() == Bank.USER && 2 * read.word() == user.length()) {
        user = user.length() == 0 ? result.data() : user.concat(result.data());
      }
    }
    return new Reading(tag.epc(), tid, user);
  }
}
