package org.nifuda.warehouse.internal.delivery;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.output.Stock;
import org.nifuda.warehouse.internal.settings.OutputSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A courier for each output of the site file. */
public final class Couriers implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Couriers.class);

  private static final Duration LAST_SEND = Duration.ofSeconds(2);

  private final Journal journal;
  private volatile List<Courier> couriers = List.of();
  private volatile @Nullable Stock stock;

  /** Begins with none. */
  public Couriers(Journal journal) {
    this.journal = journal;
  }

  /** Lets the outputs see what is present, once there is a tracker. */
  public void show(Stock stock) {
    this.stock = stock;
  }

  /** Has these outputs from now on, and does not disturb one that is as it was. */
  public synchronized void follow(List<OutputSettings> outputs) throws IOException {
    List<OutputSettings> before = couriers.stream().map(it -> it.status().settings()).toList();
    Map<OutputSettings, Courier> kept = new HashMap<>();
    couriers.forEach(courier -> kept.put(courier.status().settings(), courier));
    end(
        couriers.stream()
            .filter(courier -> !outputs.contains(courier.status().settings()))
            .toList());
    kept.keySet().retainAll(outputs);
    try {
      journal
          .cursors()
          .use(
              outputs.stream()
                  .collect(
                      Collectors.toMap(
                          OutputSettings::name,
                          it -> it.destination().type() + " " + it.destination().where())),
              journal.last());
    } catch (IOException e) {
      start(before, kept);
      throw e;
    }
    start(outputs, kept);
    warnOfUnused();
  }

  private void start(List<OutputSettings> outputs, Map<OutputSettings, Courier> running) {
    couriers =
        outputs.stream()
            .map(
                it ->
                    running.containsKey(it)
                        ? running.get(it)
                        : new Courier(it, journal, () -> stock))
            .toList();
  }

  private void warnOfUnused() throws IOException {
    long oldest =
        journal.after(0, 1).stream().mapToLong(Entry::sequence).min().orElse(Long.MAX_VALUE);
    journal
        .cursors()
        .unused()
        .forEach(
            (name, at) -> {
              if (at.sequence() < journal.last() && oldest <= at.sequence() + 1) {
                LOG.warn(
                    "the output {} is not in the site file, and has not got the last {} events; an"
                        + " output of that name would go on where it stopped",
                    name,
                    journal.last() - at.sequence());
              }
            });
  }

  /** Returns them in the order of the site file. */
  public List<Courier> all() {
    return couriers;
  }

  private static void end(List<Courier> couriers) {
    couriers.forEach(Courier::shut);
    // First for a send under way, which spares the receiver its duplicates; then for the interrupt.
    for (int wait = 0; wait < 2; wait++) {
      Deadline deadline = Deadline.after(LAST_SEND);
      couriers.forEach(courier -> courier.awaitEnd(deadline));
    }
  }

  @Override
  public synchronized void close() {
    end(couriers);
  }
}
