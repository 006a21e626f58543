package org.nifuda.commissioning;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Ucode;

/** A link to a reader of any kind, and a ledger. */
class Station implements AutoCloseable {
  final TagReader reader;
  final Ledger ledger;
  final List<String> advice = new ArrayList<>();
  Commissioner.Result result;

  Station(Path folder, String address) throws IOException {
    this(Ledger.open(folder.resolve("ledger.db")), address);
  }

  Station(Ledger ledger, String address) throws IOException {
    this.ledger = ledger;
    reader = TagReader.open(address);
  }

  /** Runs a job until it ends by itself. */
  List<Outcome> run(Job job) throws IOException {
    return run(job, () -> false);
  }

  /** Runs a job until it ends, or has advice to give: a tag has failed, or the field is crowded. */
  List<Outcome> runUntilAdvice(Job job) throws IOException {
    return run(job, () -> !advice.isEmpty());
  }

  List<Outcome> run(Job job, BooleanSupplier stop) throws IOException {
    advice.clear();
    List<Outcome> outcomes = new ArrayList<>();
    result =
        new Commissioner(reader, ledger, job)
            .onOutcome(outcomes::add)
            .onAdvice(advice::add)
            .stopWhen(stop)
            .run();
    return outcomes;
  }

  Map<Ucode, LedgerEntry> entries() throws IOException {
    Map<Ucode, LedgerEntry> entries = new TreeMap<>();
    ledger.forEach(entry -> entries.put(entry.ucode(), entry));
    return entries;
  }

  LedgerEntry.Status status(long number) throws IOException {
    return entries().get(Bench.ucode(number)).status();
  }

  @Override
  public void close() throws IOException {
    reader.close();
    ledger.close();
  }
}
