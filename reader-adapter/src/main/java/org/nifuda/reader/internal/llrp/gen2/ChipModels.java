package org.nifuda.reader.internal.llrp.gen2;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nifuda.reader.Bank;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.tagformat.Octets;

/** The chip models met on one link: from the table, or learnt by asking one tag of the kind. */
final class ChipModels {
  private static final int CLASS_E0 = 0xE0;
  static final int USUAL_TID_WORDS = 6;

  private final Air air;
  private final Map<Octets, ChipModel> models = new HashMap<>();

  ChipModels(Air air) {
    this.air = air;
  }

  /** Returns the part of a TID that tags of one model share; no octets if too little was read. */
  static Octets prefix(Octets tid) {
    // Class E0 is the class, a maker's octet, and then at once a 48-bit serial number.
    return tid.length() < 4 ? Octets.EMPTY : tid.slice(0, tid.get(0) == CLASS_E0 ? 2 : 4);
  }

  /** Returns the model, if {@link #learn} has succeeded for it. */
  Optional<ChipModel> get(Octets prefix) {
    return Optional.ofNullable(models.get(prefix));
  }

  void update(ChipModel model) {
    models.put(model.prefix(), model);
  }

  /** Returns the model, if it is known or can be without asking a tag. */
  Optional<ChipModel> lookUp(Octets prefix) {
    if (prefix.length() > 0 && !models.containsKey(prefix)) {
      int tidWords =
          prefix.get(0) == CLASS_E0
              ? 4
              : ChipTable.find(prefix).map(ChipTable.Row::tidWords).orElse(ChipTable.UNKNOWN);
      if (tidWords != ChipTable.UNKNOWN) {
        update(new ChipModel(prefix, tidWords, true, userWords(prefix)));
      }
    }
    return get(prefix);
  }

  private static int userWords(Octets prefix) {
    return ChipTable.find(prefix).map(ChipTable.Row::userWords).orElse(ChipTable.UNKNOWN);
  }

  /** Finds out how long this model's TID is. If its tags do not answer, it stays unknown. */
  void learn(Octets prefix) throws ReaderException {
    if (prefix.length() == 0 || lookUp(prefix).isPresent()) {
      return;
    }
    try {
      update(ask(prefix).withUserWords(userWords(prefix)));
    } catch (TagException e) {
      // The next look asks again.
    }
  }

  private ChipModel ask(Octets prefix) throws TagException, ReaderException {
    Target any = Target.ofTid(air, prefix, List.of(), 0);
    if (ChipTable.hasXtid(prefix)) {
      // The XTID header's top three bits n: 0 no serial number, else one of 48 + 16(n - 1) bits.
      int n = any.read(Bank.TID, 2, 3).get(0) >> 5;
      if (n > 0) {
        return new ChipModel(prefix, 3 + 2 + n, true, ChipTable.UNKNOWN);
      }
    }
    // Further words help to tell tags apart, but nothing says that they are a serial number.
    int words = Math.max(2, any.size(Bank.TID, USUAL_TID_WORDS));
    return new ChipModel(prefix, words, false, ChipTable.UNKNOWN);
  }
}
