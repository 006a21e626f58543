package org.nifuda.benchmarks.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A row of zones with an antenna each, and items that are carried between them. A read is missed
 * three times in ten, has 6 dB of noise, and is heard in the next zones too, more weakly.
 *
 * @param round milliseconds between two chances of a read
 * @param nextZone how many dB weaker the next zone hears an item
 * @param crossReads how likely the next zone is to hear it at all, beside the misses
 * @param walk milliseconds that a move takes
 * @param shadows whether something now and then stands between an item and its antenna, for up to 3
 *     s
 * @param between the share of stays that are midway between two zones, where either is right
 */
public record Floor(
    String name,
    int round,
    int nextZone,
    double crossReads,
    int walk,
    boolean shadows,
    double between) {
  static final int ZONES = 6;
  static final int STAYS = 20;
  private static final double MISSED = 0.3;
  private static final double NOISE_DB = 6;
  private static final int SENSITIVITY_DBM = -84;

  /** One item's time at a place, which counts in zones. It begins with the walk there. */
  record Stay(double place, long from, long until) {
    boolean isIn(int zone) {
      return Math.abs(zone - place) <= 0.5;
    }
  }

  /** Returns one item's stays, of 30 to 120 s each. Most moves are to the next zone. */
  List<Stay> stays(Random random) {
    List<Stay> stays = new ArrayList<>();
    double place = random.nextInt(ZONES);
    long time = 0;
    while (stays.size() < STAYS) {
      long until = time + 30_000 + random.nextInt(90_000);
      stays.add(new Stay(place, time, until));
      time = until;
      double next;
      do {
        next =
            random.nextInt(4) > 0
                ? Math.round(place) + random.nextInt(5) / 2 - 1
                : random.nextInt(ZONES);
        next += random.nextDouble() < between ? 0.5 : 0;
        // No zone may be right both before and after, or the move could rightly go untold.
      } while (next < 0
          || next > ZONES - 1
          || (Math.ceil(next) >= Math.floor(place) && Math.floor(next) <= Math.ceil(place)));
      place = next;
    }
    return stays;
  }

  /** Gives a rule the sightings of one item. */
  void play(List<Stay> stays, Random random, Locator rule) {
    double level = -55 + 3 * random.nextGaussian();
    double before = stays.get(0).place();
    long shadowUntil = 0;
    long time = 0;
    for (Stay stay : stays) {
      for (; time < stay.until(); time += round) {
        double way = Math.min(1, (time - stay.from() + 1.0) / walk);
        // A longer way leads out of range, not past the zones between.
        boolean near = Math.abs(stay.place() - before) < 2;
        double place = near ? before + way * (stay.place() - before) : stay.place();
        if (shadows && random.nextDouble() < round / 60_000.0) {
          shadowUntil = time + 500 + random.nextInt(2500);
        }
        for (int zone = 0; zone < ZONES; zone++) {
          long now = time + (long) zone * round / ZONES;
          rule.listened(zone, round, now);
          double distance = Math.abs(zone - place);
          long rssi = Math.round(level - nextZone * distance + NOISE_DB * random.nextGaussian());
          boolean inRange =
              distance <= 0.5
                  ? time >= shadowUntil
                  : distance <= 1 && random.nextDouble() < crossReads;
          if ((near || way == 1)
              && inRange
              && random.nextDouble() >= MISSED
              && rssi >= SENSITIVITY_DBM) {
            rule.see(zone, (int) rssi, now);
          }
        }
      }
      before = stay.place();
    }
  }
}
