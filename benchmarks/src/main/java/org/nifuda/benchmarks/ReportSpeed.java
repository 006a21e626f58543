package org.nifuda.benchmarks;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link ReportBenchmark}, and prints its results for one tag, beside the peer's. */
public final class ReportSpeed {
  private ReportSpeed() {}

  /** Takes no arguments. */
  public static void main(String[] args) throws RunnerException {
    Collection<RunResult> runs =
        new Runner(
                new OptionsBuilder()
                    .include(ReportBenchmark.class.getName())
                    .addProfiler(GCProfiler.class)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run();
    for (int tags : List.of(100, 1)) {
      double ours = print(runs, tags, "nifuda");
      System.out.printf(Locale.ROOT, "%,.0f times LTKJava%n", ours / print(runs, tags, "ltkJava"));
    }
  }

  /** Returns the tags a second. */
  private static double print(Collection<RunResult> runs, int tags, String decoder) {
    RunResult run =
        runs.stream()
            .filter(it -> it.getParams().getBenchmark().endsWith(decoder))
            .filter(it -> it.getParams().getParam("tags").equals(String.valueOf(tags)))
            .findFirst()
            .orElseThrow();
    double speed = tags * run.getPrimaryResult().getScore();
    System.out.printf(
        Locale.ROOT,
        "%3d tags a report, %-7s %,11.0f +- %,9.0f tags a second, %,6.0f octets a tag%n",
        tags,
        decoder,
        speed,
        tags * run.getPrimaryResult().getScoreError(),
        Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm")).getScore()
            / tags);
    return speed;
  }
}
