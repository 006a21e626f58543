package org.nifuda.warehouse.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.nifuda.warehouse.internal.delivery.Courier;
import org.nifuda.warehouse.internal.delivery.Couriers;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.journal.Recorder;
import org.nifuda.warehouse.internal.output.Stock;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;
import org.nifuda.warehouse.internal.tracking.Time;
import org.nifuda.warehouse.internal.tracking.Tracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads in, events out: the tracker, the journal with its recorder, and the couriers. */
public final class Warehouse implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Warehouse.class);
  private static final long TICK_MILLIS = 50;

  private final Journal journal;
  private final Couriers couriers;
  private final Recorder recorder;
  private final Tracker tracker;
  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "nifuda-presence"));

  private Warehouse(Journal journal, Couriers couriers, Recorder recorder, Tracker tracker) {
    this.journal = journal;
    this.couriers = couriers;
    this.recorder = recorder;
    this.tracker = tracker;
    couriers.show(new Stock(journal, tracker));
    ticker.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /**
   * Opens the journal, and goes on from where it ends. {@code zones} has each reader by its name.
   */
  public static Warehouse open(
      Path file, WarehouseSettings settings, Map<String, Zones> zones, Time time)
      throws IOException {
    Journal journal = Journal.open(file, time.wall());
    Couriers couriers = new Couriers(journal);
    Recorder recorder = null;
    try {
      // First, so that the retention knows whom events must wait for.
      couriers.follow(settings.outputs());
      recorder = new Recorder(journal, settings.journal(), time.wall());
      return new Warehouse(
          journal, couriers, recorder, new Tracker(journal, recorder, time, settings, zones));
    } catch (IOException | RuntimeException e) {
      try (journal;
          couriers) {
        if (recorder != null) {
          recorder.close();
        }
      }
      throw e;
    }
  }

  /** Takes up a changed site file. */
  public void follow(WarehouseSettings settings, Map<String, Zones> zones) throws IOException {
    couriers.follow(settings.outputs());
    recorder.follow(settings.journal());
    tracker.follow(settings, zones);
  }

  private void tick() {
    try {
      tracker.advance();
    } catch (RuntimeException e) {
      LOG.error("a fault in Nifuda, which --verbose traces: {}", e.toString(), e);
    }
  }

  /** Returns where readers' reads go. */
  public Tracker tracker() {
    return tracker;
  }

  /** Returns where other events go. */
  public Recorder recorder() {
    return recorder;
  }

  /** Returns the journal, to read. */
  public Journal journal() {
    return journal;
  }

  /** Returns the outputs in the order of the site file. */
  public List<Courier> outputs() {
    return couriers.all();
  }

  @Override
  public void close() throws IOException {
    ticker.shutdownNow();
    try (journal;
        couriers) {
      recorder.close();
    }
  }
}
