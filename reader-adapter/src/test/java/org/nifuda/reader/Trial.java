package org.nifuda.reader;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.selftest.Finding;
import org.nifuda.reader.internal.selftest.Outcome;
import org.nifuda.reader.internal.selftest.Plan;
import org.nifuda.reader.internal.selftest.Selftest;
import org.nifuda.reader.internal.selftest.Trace;
import org.nifuda.tagformat.Octets;

/** One run of a selftest, during which a test can make things go wrong. */
final class Trial {
  private final String address;
  private Set<String> only = Set.of();
  private @Nullable Octets spare;
  private boolean overwrite;
  private Duration patience = Duration.ofSeconds(60);
  private Duration listen = Duration.ofSeconds(1);
  private Consumer<String> progress = step -> {};
  private volatile boolean stop;

  Trial(String address) {
    this.address = address;
  }

  Trial only(String... checks) {
    only = Set.of(checks);
    return this;
  }

  Trial spare(Octets serial) {
    spare = serial;
    return this;
  }

  Trial overwrite() {
    overwrite = true;
    return this;
  }

  Trial patience(Duration time) {
    patience = time;
    return this;
  }

  Trial listen(Duration time) {
    listen = time;
    return this;
  }

  /** Acts just before a check. */
  Trial before(String check, Runnable act) {
    return on("Checking " + check + "...", act);
  }

  /** Acts whenever a step that starts with these words is announced. */
  Trial on(String words, Runnable act) {
    progress =
        progress.andThen(
            step -> {
              if (step.startsWith(words)) {
                act.run();
              }
            });
    return this;
  }

  void stop() {
    stop = true;
  }

  Outcome run() {
    return new Selftest(address, new Plan(only, spare, overwrite, listen, patience))
        .run(new Trace(event -> {}), progress, () -> stop);
  }

  /** Runs it, and returns one check's status and detail. */
  String finding(String check) {
    return text(run().findings().get(check));
  }

  static String text(Finding finding) {
    return finding.status() + " " + finding.detail();
  }

  /** Returns the checks that were not confirmed, with what was found. */
  static Map<String, String> unconfirmed(Outcome outcome) {
    Map<String, String> found = new LinkedHashMap<>();
    outcome.findings().forEach((check, finding) -> found.put(check, text(finding)));
    found.values().removeIf(text -> text.startsWith("CONFIRMED"));
    return found;
  }

  /** Returns a change for a relay, which replaces octets by a pattern over their hex. */
  static UnaryOperator<String> replacing(Object pattern, Object replacement) {
    return text -> {
      String hex = Octets.of(text.getBytes(StandardCharsets.ISO_8859_1)).toString();
      byte[] changed =
          HexFormat.of().parseHex(hex.replaceAll(pattern.toString(), replacement.toString()));
      return new String(changed, StandardCharsets.ISO_8859_1);
    };
  }
}
