package org.nifuda.reader.internal.llrp.gen2;

import java.util.List;
import org.nifuda.reader.Bank;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.internal.llrp.spec.Match;
import org.nifuda.tagformat.Octets;

/** For a selftest: tries an AccessSpec's match on the TID, with no Select filter to help it. */
public final class TidMatch {
  private TidMatch() {}

  /** Returns whether the reader carries out, on any tag, a read that is meant for this TID. */
  public static boolean reachesATag(Gen2Field field, Octets tid) throws ReaderException {
    try {
      new Target(field.air(), List.of(), List.of(Match.tid(tid)), List.of(), 0)
          .read(Bank.TID, 0, 1);
      return true;
    } catch (TagException e) {
      return e.reason() != TagException.Reason.ABSENT
          && e.reason() != TagException.Reason.NO_ANSWER;
    }
  }
}
