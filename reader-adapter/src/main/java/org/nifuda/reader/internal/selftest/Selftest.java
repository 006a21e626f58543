package org.nifuda.reader.internal.selftest;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.ReaderDriver;

/** One run of a driver's checks on a reader. */
public final class Selftest {
  private static final String STOPPED = "the selftest was stopped";

  private final ReaderAddress address;
  private final ReaderDriver driver;
  private final Plan plan;
  private final List<Check> checks;
  private final Map<String, Finding> findings = new LinkedHashMap<>();
  private Map<String, String> facts = Map.of();
  private @Nullable String noTag;
  private boolean hindered;
  private @Nullable ReaderException failure;

  /**
   * Prepares it, without touching the reader.
   *
   * @throws IllegalArgumentException if the address is bad, or the plan names an unknown check
   */
  public Selftest(String address, Plan plan) {
    this.address = ReaderAddress.parse(address);
    this.plan = plan;
    driver = ReaderDriver.of(this.address);
    driver.check(this.address);
    checks = chosen(driver.selftestChecks(this.address), plan.only());
  }

  private static List<Check> chosen(List<Check> all, Set<String> only) {
    List<String> names = all.stream().map(Check::name).toList();
    for (String name : only) {
      if (!names.contains(name)) {
        throw new IllegalArgumentException(
            "this reader has no check " + name + "; it has " + String.join(", ", names));
      }
    }
    Predicate<Check> asked = check -> only.isEmpty() || only.contains(check.name());
    boolean writes = all.stream().filter(asked).anyMatch(it -> it.needs() == Check.Needs.SPARE);
    return all.stream().filter(asked.or(it -> writes && it.equals(TagChecks.ADDRESSING))).toList();
  }

  /**
   * Makes the checks, and puts the tag's memory back. {@code progress} is told what goes on.
   *
   * @throws IllegalArgumentException if the address or the plan asks for what the reader lacks
   */
  public Outcome run(Trace trace, Consumer<String> progress, BooleanSupplier stop) {
    try (TagReader reader = driver.open(address, trace)) {
      if (plan.spare() != null) {
        reader.requireAccess();
      }
      Bench bench = new Bench(reader, plan, trace, stop);
      boolean restored;
      try {
        checkAll(bench, progress);
      } finally {
        restored = bench.used().map(spare -> putBack(spare, progress)).orElse(true);
      }
      return outcome(
          bench.found().orElse(null), bench.used().map(Spare::saved).orElse(null), restored);
    } catch (ReaderException e) {
      fail(e);
      return outcome(null, null, true);
    }
  }

  private void checkAll(Bench bench, Consumer<String> progress) {
    try {
      facts = bench.reader().info();
      for (Check check : checks) {
        if (!bench.isStopping()) {
          progress.accept("Checking " + check.name() + "...");
          Finding finding = judge(check, bench);
          findings.put(check.name(), bench.isStopping() ? Finding.skipped(STOPPED) : finding);
        }
      }
    } catch (ReaderException e) {
      fail(e);
    }
  }

  private Finding judge(Check check, Bench bench) throws ReaderException {
    try {
      prepare(check.needs(), bench);
      Finding finding = attempt(check, bench);
      if (finding.status() == Finding.Status.REFUTED && check.needs() != Check.Needs.READER) {
        // A tag that has left, or got company, says nothing against the reader.
        requireAlone(bench);
      }
      return finding;
    } catch (Skip e) {
      return Finding.skipped(e.why());
    }
  }

  private void prepare(Check.Needs needs, Bench bench) throws Skip, ReaderException {
    if (needs != Check.Needs.READER && (noTag != null || bench.found().isEmpty())) {
      requireAlone(bench);
    }
    if (needs != Check.Needs.SPARE) {
      return;
    } else if (plan.spare() == null) {
      throw new Skip("it writes; if the tag is spare, add --spare " + bench.serial());
    }
    try {
      Finding addressing = Objects.requireNonNull(findings.get(TagChecks.ADDRESSING.name()));
      if (addressing.status() != Finding.Status.CONFIRMED) {
        throw new Skip("nothing is written unless addressing is confirmed");
      }
      bench.requireSpare();
    } catch (Skip | TagException e) {
      hindered = true;
      throw new Skip(String.valueOf(e.getMessage()));
    }
  }

  /** Once the tag is missed, it is not looked for again. */
  private void requireAlone(Bench bench) throws Skip, ReaderException {
    if (noTag != null) {
      throw new Skip(noTag);
    }
    try {
      bench.requireAlone();
    } catch (Skip e) {
      hindered = true;
      noTag = e.why();
      throw e;
    }
  }

  private Finding attempt(Check check, Bench bench) throws Skip, ReaderException {
    try {
      return check.body().on(bench);
    } catch (TagException e) {
      if (e.reason() == TagException.Reason.LOCKED || e.reason() == TagException.Reason.LOW_POWER) {
        hindered = true;
        throw new Skip(String.valueOf(e.getMessage()));
      }
      return Finding.refuted(String.valueOf(e.getMessage()));
    } catch (ReaderException e) {
      if (e.reason() != ReaderException.Reason.REFUSED) {
        throw e;
      }
      return Finding.refuted(String.valueOf(e.getMessage()));
    }
  }

  private boolean putBack(Spare spare, Consumer<String> progress) {
    progress.accept("Putting the tag's memory back...");
    return spare.putBack(
        plan.patience(), trouble -> progress.accept("Hold the tag in the field: " + trouble));
  }

  private void fail(ReaderException e) {
    failure = e.reason() == ReaderException.Reason.CLOSED ? null : e;
  }

  private Outcome outcome(@Nullable Tag tag, Outcome.@Nullable Saved saved, boolean restored) {
    Finding unmade = Finding.skipped(failure == null ? STOPPED : "the reader could not be used");
    checks.forEach(check -> findings.putIfAbsent(check.name(), unmade));
    return new Outcome(facts, tag, findings, hindered, saved, restored, failure);
  }
}
