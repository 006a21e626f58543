package org.nifuda.benchmarks.accuracy;

import java.util.ArrayList;
import java.util.List;

/** A rule's reports against the truth. */
public final class Score {
  private final List<Long> delays = new ArrayList<>();
  private int moves;
  private int falseMoves;

  /**
   * Returns the judge of one item. Its first report is its arrival. After that, the first report of
   * the right zone during a stay is that stay's move, and every other report is false.
   */
  Locator.Report judge(List<Floor.Stay> stays) {
    moves += stays.size() - 1;
    return new Locator.Report() {
      private int stay;
      private int lastTold = -1;

      @Override
      public void at(int zone, long now) {
        while (stay < stays.size() - 1 && now >= stays.get(stay).until()) {
          stay++;
        }
        if (lastTold < 0) {
          lastTold = 0;
        } else if (stay > lastTold && stays.get(stay).isIn(zone)) {
          lastTold = stay;
          delays.add(now - stays.get(stay).from());
        } else {
          falseMoves++;
        }
      }
    };
  }

  /** Returns the true moves that were reported, in percent. */
  public double reported() {
    return 100.0 * delays.size() / moves;
  }

  /** Returns the false reports for each hundred true moves. */
  public double falsely() {
    return 100.0 * falseMoves / moves;
  }

  /** Returns the median seconds from the start of a move to its report. */
  double delay() {
    return delays.stream().sorted().skip(delays.size() / 2).findFirst().orElse(0L) / 1000.0;
  }
}
