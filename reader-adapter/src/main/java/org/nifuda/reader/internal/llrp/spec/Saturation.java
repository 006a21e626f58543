package org.nifuda.reader.internal.llrp.spec;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.internal.Deadline;

/**
 * Tells when a look at a crowd has heard all that it will. Each new start of an ROSpec begins the
 * round again, so one long look costs a crowd far less air than many short ones. LLRP has stop
 * triggers for this, but they go by EPC, and some makes refuse them.
 */
public final class Saturation {
  /** How often the reader is asked for its report. */
  static final Duration POLL = Duration.ofMillis(25);

  /** So few that a reader which refuses to be asked is not taken for silent. */
  static final int TAGS_PER_REPORT = 16;

  // So many reads in a row must bring nothing new: a twentieth of the crowd, and at least this.
  private static final int FEWEST_REPEATS = 16;
  private static final int SHARE = 20;
  // Where tags keep coming, the look ends when they have been heard this often on average.
  private static final int MOST_ROUNDS = 3;

  private final Duration turn;
  private final Duration silence;
  private final BooleanSupplier hurry;
  private final Set<Heard> known = new HashSet<>();
  private long reads;
  private long repeats;
  private Deadline firstTurn = Deadline.never();
  private Deadline turnSinceNews = Deadline.never();
  // Counted in polls, so that a pause of this process is not taken for a silence of the tags.
  private long silentPolls;

  // By antenna, or the round of one that hears the same tags would end the look before the next.
  private record Heard(Reading reading, List<Integer> antennas) {}

  /**
   * Creates one for a look.
   *
   * @param turn the time in which each antenna has had a turn at a small field
   * @param silence how long with no read at all ends the look
   */
  public Saturation(Duration turn, Duration silence, BooleanSupplier hurry) {
    this.turn = turn;
    this.silence = silence;
    this.hurry = hurry;
  }

  /** Notes that the ROSpec has started. */
  void begin() {
    firstTurn = Deadline.after(turn);
  }

  void heard(Reading reading, Sighting sighting) {
    reads += sighting.count();
    silentPolls = 0;
    if (known.add(new Heard(reading, sighting.antennas()))) {
      repeats = 0;
      turnSinceNews = Deadline.after(turn);
    } else {
      repeats += sighting.count();
    }
  }

  /** Is asked once after each poll. */
  boolean isReached() {
    return hurry.getAsBoolean()
        || ++silentPolls > silence.dividedBy(POLL)
        || (turnSinceNews.hasPassed() && repeats >= Math.max(FEWEST_REPEATS, known.size() / SHARE))
        || (firstTurn.hasPassed() && reads > (long) MOST_ROUNDS * known.size());
  }
}
