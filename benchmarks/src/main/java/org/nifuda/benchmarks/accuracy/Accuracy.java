package org.nifuda.benchmarks.accuracy;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;

/** Prints how three rules do on the same seeded floors. An argument is another seed. */
public final class Accuracy {
  /** The floors of the manual. */
  public static final List<Floor> FLOORS =
      List.of(
          new Floor("5 rounds a second", 200, 12, 1, 2000, false, 0),
          new Floor("20 rounds a second", 50, 12, 1, 2000, false, 0),
          new Floor("2 rounds a second", 500, 12, 1, 2000, false, 0),
          new Floor("next zone 9 dB weaker", 200, 9, 1, 2000, false, 0),
          new Floor("next zone hears 1 in 5", 200, 12, 0.2, 2000, false, 0),
          new Floor("shadows", 200, 12, 1, 2000, true, 0),
          new Floor("a quarter of stays midway", 200, 12, 1, 2000, false, 0.25));

  private static final int ITEMS = 500;

  private Accuracy() {}

  /** The scores on one floor. */
  public record Result(Score ours, Score edgex, Score lastRead) {}

  /** Runs the three rules on the same sightings. */
  public static Result run(Floor floor, int items, long seed) {
    return new Result(
        score(floor, items, seed, OurRule::new),
        score(floor, items, seed, EdgexRule::new),
        score(floor, items, seed, LastRead::new));
  }

  private static Score score(
      Floor floor, int items, long seed, Function<Locator.Report, Locator> rule) {
    Random random = new Random(seed);
    Score score = new Score();
    for (int item = 0; item < items; item++) {
      List<Floor.Stay> stays = floor.stays(random);
      floor.play(stays, random, rule.apply(score.judge(stays)));
    }
    return score;
  }

  /** Prints a table. */
  public static void main(String[] args) {
    long seed = args.length > 0 ? Long.parseLong(args[0]) : 2026;
    System.out.println("| Floor | Nifuda | EdgeX's rule | The last read wins |\n|---|---|---|---|");
    for (Floor floor : FLOORS) {
      Result result = run(floor, ITEMS, seed);
      System.out.printf(
          "| %s | %s | %s | %s |%n",
          floor.name(), cell(result.ours()), cell(result.edgex()), cell(result.lastRead()));
    }
  }

  private static String cell(Score score) {
    return String.format(
        Locale.ROOT, "%.2f, %,.2f, %.1f s", score.reported(), score.falsely(), score.delay());
  }
}
