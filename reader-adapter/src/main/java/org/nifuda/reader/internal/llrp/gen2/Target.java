package org.nifuda.reader.internal.llrp.gen2;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Bank;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagException.Reason;
import org.nifuda.reader.TagId;
import org.nifuda.reader.internal.llrp.spec.Inventory;
import org.nifuda.reader.internal.llrp.spec.Match;
import org.nifuda.reader.internal.llrp.spec.Operation;
import org.nifuda.reader.internal.llrp.spec.Operation.Read;
import org.nifuda.reader.internal.llrp.spec.SpecRunner;
import org.nifuda.reader.internal.llrp.wire.OpSpecResult;
import org.nifuda.tagformat.Octets;

/**
 * Single operations on the tag that some patterns match. Addresses are in words.
 *
 * @param filters for the inventory, so that the tag is found at once in a crowd
 * @param patterns for the AccessSpec, which takes two at most
 * @param antennas those to try first
 */
record Target(
    Air air, List<Match> filters, List<Match> patterns, List<Integer> antennas, long password) {
  /** The most of a bank that is ever read: 65,536 bits. */
  static final int MAX_BANK_WORDS = 4096;

  private static final int TRIES = 4;
  // "Tag error" is also noise, so the end of a bank is believed only when it keeps coming.
  private static final int PROBE_TRIES = 8;
  private static final Duration WRITE_TIME = Duration.ofMillis(300);

  /**
   * Picks out one tag. The PC word is never part of that, since a write can change it.
   *
   * @param mark what its user memory starts with, if that is known
   */
  static Target of(Air air, TagId id, Octets mark, List<Integer> antennas, long password) {
    Match tid = Match.tid(Objects.requireNonNullElse(id.tid(), Octets.EMPTY));
    if (id.serialised()) {
      return ofTid(air, tid.data(), antennas, password);
    }
    // Three things must match and a TagSpec has room for two, so the TID goes to the filter.
    Match epc = Match.epc(Objects.requireNonNull(id.epc()));
    List<Match> filters =
        Stream.of(tid, epc)
            .filter(match -> match.data().length() > 0)
            .limit(air.capabilities().maxFilters())
            .toList();
    return new Target(
        air,
        filters,
        List.of(epc, mark.length() > 0 ? new Match(Bank.USER, 0, mark) : tid),
        antennas,
        password);
  }

  /** Picks out any tag whose TID starts with {@code start}. */
  static Target ofTid(Air air, Octets start, List<Integer> antennas, long password) {
    return new Target(
        air, List.of(Match.tid(start)), List.of(Match.tid(start)), antennas, password);
  }

  /** Returns the words from {@code from} up to but not including {@code to}. */
  Octets read(Bank bank, int from, int to) throws TagException, ReaderException {
    Octets data = Octets.EMPTY;
    for (Read read : Read.covering(bank, from, to)) {
      data = data.concat(persist(read, null));
    }
    return data;
  }

  /** Finds how many words of a bank answer, up to {@code most}. */
  int size(Bank bank, int most) throws TagException, ReaderException {
    int known = 0;
    int beyond = most + 1;
    while (known + 1 < beyond) {
      int words = beyond > most ? Math.min(most, Math.max(1, 4 * known)) : (known + beyond) / 2;
      if (hasWord(bank, words - 1)) {
        known = words;
      } else {
        beyond = words;
      }
    }
    return known;
  }

  private boolean hasWord(Bank bank, int word) throws TagException, ReaderException {
    try {
      persist(new Read(bank, word, 1), null, PROBE_TRIES);
      return true;
    } catch (TagException e) {
      if (e.reason() == Reason.OVERRUN || e.reason() == Reason.TAG_ERROR) {
        return false;
      }
      throw e;
    }
  }

  /**
   * Does an operation that is safe to repeat. {@code then} and the result are as for {@link #once}.
   */
  Octets persist(Operation operation, @Nullable Read then) throws TagException, ReaderException {
    return persist(operation, then, TRIES);
  }

  private Octets persist(Operation operation, @Nullable Read then, int tries)
      throws TagException, ReaderException {
    TagException telling = null;
    for (int tried = 1; ; tried++) {
      try {
        return once(operation, then);
      } catch (TagException e) {
        if (e.reason().isRefusal() || e.reason() == Reason.ABSENT) {
          throw e;
        }
        // A tag error says more than the silence of a later try.
        telling = telling != null && telling.reason() == Reason.TAG_ERROR ? telling : e;
        if (tried == tries) {
          throw telling;
        }
      }
    }
  }

  /**
   * Does an operation one time, and returns what it read.
   *
   * @param then a read for the same visit. Its data is returned instead, or no octets if it fails.
   */
  Octets once(Operation operation, @Nullable Read then) throws TagException, ReaderException {

    Inventory inventory =
        new Inventory(filters, 0, air.antennas(antennas), air.shortDwell().plus(WRITE_TIME));
    List<Operation> operations = then == null ? List.of(operation) : List.of(operation, then);
    SpecRunner.Attempt attempt = air.runner().once(inventory, patterns, operations, password);
    List<OpSpecResult> results = attempt.results();
    if (results.isEmpty()) {
      throw attempt.tagSeen()
          ? new TagException(
              Reason.NO_ANSWER, "the tag was seen, but the reader did not reach its memory")
          : new TagException(Reason.ABSENT, "the tag has left the field");
    }
    OpSpecResult result = results.get(0);
    Optional<Reason> failure = result.failure();
    if (failure.isPresent()) {
      throw new TagException(failure.get(), result.describe());
    }
    if (operation instanceof Read read && result.data().length() != 2 * read.count()) {
      throw new TagException(
          Reason.READER_ERROR,
          "the reader returned "
              + result.data().length() / 2
              + " words for a read of "
              + read.count());
    }
    if (then == null) {
      return result.data();
    }
    OpSpecResult last = results.get(results.size() - 1);
    boolean whole =
        results.size() == 2 && last.failure().isEmpty() && last.data().length() == 2 * then.count();
    return whole ? last.data() : Octets.EMPTY;
  }
}
