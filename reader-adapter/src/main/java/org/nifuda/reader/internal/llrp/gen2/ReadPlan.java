package org.nifuda.reader.internal.llrp.gen2;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.nifuda.reader.Bank;
import org.nifuda.reader.internal.llrp.spec.Access;
import org.nifuda.reader.internal.llrp.spec.Match;
import org.nifuda.reader.internal.llrp.spec.Operation;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.tagformat.Octets;

/**
 * What a watch asks of each tag. Most chips are known by a TID of six words, and one AccessSpec
 * serves them. Odd ones, with another length or no serial number, get one each ahead of it.
 */
final class ReadPlan {
  private static final int MOST_ODD = 15;

  private final int mostReads;
  private final Map<Octets, Odd> odd = new LinkedHashMap<>();
  private int version;

  /** {@code always} has the lengths of user memory to read at each sighting. */
  private record Odd(int tidWords, Set<Integer> always) {}

  ReadPlan(int mostReads) {
    this.mostReads = mostReads;
  }

  /** Returns a number that changes when the plan does. */
  int version() {
    return version;
  }

  /** Returns the most words of user memory that can be read along with a TID. */
  int reach() {
    return (mostReads - 1) * Operation.MAX_WORDS;
  }

  /** Returns what the TIDs of the odd chips start with, the more particular first. */
  List<Octets> odd() {
    return odd.keySet().stream()
        .sorted(Comparator.comparingInt(Octets::length).reversed())
        .toList();
  }

  /** Notes a chip model that was heard. */
  void note(ChipModel model) {
    if (model.tidWords() != ChipModels.USUAL_TID_WORDS || !model.serialised()) {
      Odd kind = add(model.prefix(), model.tidWords());
      if (!model.serialised() && kind.always.isEmpty() && !model.isSizedByTable()) {
        kind.always.add(Found.HEAD_WORDS);
      }
    }
  }

  /** Notes a tag with no serial number that was heard. */
  void note(ChipModel model, WatchedTag tag) {
    Odd kind = add(model.serialised() ? tag.tid() : model.prefix(), model.tidWords());
    if (!tag.isTooSmall() && kind.always.add(tag.words)) {
      version++;
    }
  }

  private Odd add(Octets start, int tidWords) {
    Odd kind = odd.get(start);
    if (kind == null) {
      if (odd.size() == MOST_ODD) {
        drop(odd.keySet().iterator().next());
      }
      kind = new Odd(tidWords, new HashSet<>());
      odd.put(start, kind);
      version++;
    }
    return kind;
  }

  void drop(Octets start) {
    odd.remove(start);
  }

  /** Returns the access for the odd chips of one kind. */
  Access forOdd(Octets start, Collection<Integer> lengths) {
    Odd kind = Objects.requireNonNull(odd.get(start));
    return access(
        Match.tid(start),
        List.of(new Read(Bank.TID, 0, kind.tidWords)),
        Stream.concat(kind.always.stream().sorted(Comparator.reverseOrder()), lengths.stream())
            .toList());
  }

  /** Returns the access for all others. A {@code survey} also gets the model from a short TID. */
  Access forRest(boolean survey, Collection<Integer> lengths) {
    return access(
        Match.ANY,
        survey
            ? FieldScan.TID_IN_PARTS
            : List.of(new Read(Bank.TID, 0, ChipModels.USUAL_TID_WORDS)),
        lengths);
  }

  /** Returns the access for a stint whose filter picks out one tag. */
  Access forOne(WatchedTag tag) {
    return access(
        Match.ANY, List.of(new Read(Bank.TID, 0, tag.tid().length() / 2)), List.of(tag.words));
  }

  /**
   * A read past the end fails whole, so user memory is read in steps that end at each of {@code
   * lengths}. Where the reader has too few OpSpecs, those that come first are served.
   */
  private Access access(Match target, List<Read> tid, Collection<Integer> lengths) {
    SortedSet<Integer> ends = new TreeSet<>();
    for (int length : lengths) {
      if (ends.add(length) && ends.size() > 1 && tid.size() + steps(ends).size() > mostReads) {
        ends.remove(length);
      }
    }
    return new Access(
        List.of(target),
        Stream.concat(tid.stream(), steps(ends).stream()).limit(mostReads).toList(),
        0,
        false);
  }

  private static List<Read> steps(SortedSet<Integer> ends) {
    List<Read> reads = new ArrayList<>();
    int from = 0;
    for (int end : ends) {
      reads.addAll(Read.covering(Bank.USER, from, end));
      from = end;
    }
    return reads;
  }
}
