package org.nifuda.warehouse.internal.output.hub;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.journal.Item;
import org.nifuda.warehouse.internal.journal.Items;
import org.nifuda.warehouse.internal.output.Stock;
import org.nifuda.warehouse.internal.output.kafka.KafkaLink;
import org.nifuda.warehouse.internal.tracking.Time;
import org.nifuda.warehouse.internal.tracking.Tracker;

/**
 * Goes through all that is present once in {@code every}, at an even pace, and tells of each item
 * that is still heard. It keeps nothing for an item, and makes up for no outage: the next call says
 * all that a missed one would have.
 */
final class RollCall {
  private static final long SHORTEST_STEP = 500;
  private static final long LONGEST_STEP = 5000;

  private final HubDestination destination;
  private final Time time;
  private final Publisher publisher;
  private long steppedAt;
  private double owed;
  private String after = "";

  interface Publisher {
    void publish(List<SiteSighting> sightings) throws IOException, InterruptedException;
  }

  RollCall(HubDestination destination, Time time, Publisher publisher) {
    this.destination = destination;
    this.time = time;
    this.publisher = publisher;
    steppedAt = time.millis().getAsLong();
  }

  /** Tells of the items whose turn has come. The hub has all events up to {@code sequence}. */
  void goOn(long sequence, Stock stock) throws IOException, InterruptedException {
    long now = time.millis().getAsLong();
    Items items = stock.journal().items();
    if (now - steppedAt >= SHORTEST_STEP) {
      long present = items.counts().values().stream().mapToLong(Long::longValue).sum();
      double pace = (double) present / destination.every().toMillis();
      double most = Math.min((double) present, 1 + pace * LONGEST_STEP);
      owed = Math.min(most, owed + pace * (now - steppedAt));
      steppedAt = now;
    }
    while (owed >= 1) {
      int count = (int) Math.min(owed, KafkaLink.BATCH);
      Instant said = time.wall().instant();
      List<Item> page = items.page(null, "", after, count);
      List<Entry> unsent = stock.journal().after(sequence, KafkaLink.BATCH);
      if (unsent.size() == KafkaLink.BATCH || (page.isEmpty() && after.isEmpty())) {
        return;
      }
      // An item's present place must not overtake the events that lead there.
      Set<String> behind = unsent.stream().map(Entry::key).collect(Collectors.toSet());
      List<SiteSighting> sightings =
          page.stream()
              .filter(it -> !behind.contains(it.subject().key()))
              .flatMap(it -> sighting(it, sequence, said, stock.tracker()).stream())
              .toList();
      if (!sightings.isEmpty()) {
        publisher.publish(sightings);
      }
      owed -= page.size();
      after = page.size() < count ? "" : page.get(count - 1).subject().key();
    }
  }

  private Optional<SiteSighting> sighting(Item item, long sequence, Instant said, Tracker tracker) {
    Ucode ucode = item.subject().ucode();
    if (ucode == null) {
      return Optional.empty();
    }
    return tracker
        .lastSeen(item.subject())
        .filter(seen -> seen.isAfter(said.minus(destination.every())))
        .map(
            seen ->
                new SiteSighting(
                    ucode,
                    new SiteSighting.Place(
                        destination.site(), item.zone(), item.reader(), item.antenna()),
                    tracker.rssi(item.subject()).orElse(null),
                    false,
                    sequence,
                    said,
                    seen,
                    destination.every().toMillis()));
  }
}
