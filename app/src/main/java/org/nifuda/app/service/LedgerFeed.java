package org.nifuda.app.service;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.Ledger;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerEvent;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.journal.Step;
import org.nifuda.warehouse.internal.tracking.ReaderStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Copies what was commissioned and retired from the ledger's history into the journal, whoever did
 * it. Its place in that history is kept with the events, so none is lost or told twice.
 */
final class LedgerFeed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LedgerFeed.class);
  private static final String MARK = "ledger";
  private static final int PAGE = 500;
  private static final long POLL_MILLIS = 250;

  private final LedgerLink link;
  private final Warehouse warehouse;
  private final String computer;
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "nifuda-ledger-feed"));
  private @Nullable Place place;

  /**
   * How many steps are done, and the time of the last, by which another ledger is told from this
   * one.
   */
  private record Place(long count, Instant time) {
    static Place parse(String text) {
      int space = text.indexOf(' ');
      return new Place(
          Long.parseLong(text.substring(0, space)), Instant.parse(text.substring(space + 1)));
    }

    Step.Mark toMark() {
      return new Step.Mark(MARK, count + " " + time);
    }
  }

  LedgerFeed(LedgerLink link, Warehouse warehouse, String computer) {
    this.link = link;
    this.warehouse = warehouse;
    this.computer = computer;
    poller.scheduleWithFixedDelay(this::poll, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private void poll() {
    try {
      Place at = place;
      if (at == null) {
        at = Place.parse(warehouse.journal().marks(MARK).getOrDefault(MARK, "0 " + Instant.EPOCH));
      }
      for (boolean more = true; more && warehouse.recorder().hasRoom() && !poller.isShutdown(); ) {
        Place next = copy(link.shared(), at);
        more = !next.equals(at);
        at = next;
        place = next;
      }
    } catch (IOException e) {
      // The ledger's link and the journal each report their own trouble.
    } catch (RuntimeException e) {
      LOG.error("a fault in Nifuda, which --verbose traces: {}", e.toString(), e);
    }
  }

  private Place copy(Ledger ledger, Place at) throws LedgerException {
    // The last step that is done is read again, to see that it is the same.
    int overlap = at.count() == 0 ? 0 : 1;
    List<LedgerEvent> page = ledger.historyAfter(at.count() - overlap, PAGE);
    if (overlap > 0 && (page.isEmpty() || !page.get(0).time().equals(at.time()))) {
      LOG.warn(
          "the ledger is not the one that the journal has followed; its steps after {} become"
              + " events",
          at.time());
      return lastBefore(ledger, at.time());
    } else if (page.size() == overlap) {
      return at;
    }
    List<Step> steps = new ArrayList<>();
    for (LedgerEvent step : page.subList(overlap, page.size())) {
      Ucode ucode = step.ucode();
      if (ucode != null
          && (step.action() == LedgerEvent.Action.WRITTEN
              || step.action() == LedgerEvent.Action.RETIRED)) {
        steps.add(
            new Step.Tell(
                event(
                    step,
                    ucode,
                    ledger.find(ucode).map(LedgerEntry::item).map(it -> it.name()).orElse(null))));
      }
    }
    Place next = new Place(at.count() + page.size() - overlap, page.get(page.size() - 1).time());
    steps.add(next.toMark());
    warehouse.recorder().add(steps.toArray(Step[]::new));
    return next;
  }

  private Place lastBefore(Ledger ledger, Instant time) throws LedgerException {
    Place at = new Place(0, Instant.EPOCH);
    long count = 0;
    for (List<LedgerEvent> page = ledger.historyAfter(0, PAGE);
        !page.isEmpty();
        page = ledger.historyAfter(count, PAGE)) {
      for (LedgerEvent step : page) {
        count++;
        at = step.time().isAfter(time) ? at : new Place(count, step.time());
      }
    }
    warehouse.recorder().add(at.toMark());
    return at;
  }

  private Event event(LedgerEvent step, Ucode ucode, @Nullable String item) {
    boolean written = step.action() == LedgerEvent.Action.WRITTEN;
    String prefix = computer + "/";
    String name =
        step.station().startsWith(prefix) ? step.station().substring(prefix.length()) : null;
    ReaderStatus own = name == null ? null : warehouse.tracker().readers().get(name);
    return Event.of(
            written ? EventType.COMMISSIONED : EventType.RETIRED, step.time(), Subject.of(ucode))
        .with(Field.READER, own == null ? step.reader() : name)
        .with(Field.ZONE, own != null && own.zones().size() == 1 ? own.zones().get(0) : null)
        .with(Field.ITEM, item)
        .with(Field.DETAIL, written ? null : step.detail());
  }

  @Override
  public void close() {
    poller.shutdown();
    try {
      poller.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
