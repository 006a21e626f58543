package org.nifuda.warehouse.internal.output.hub;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Stock;
import org.nifuda.warehouse.internal.output.kafka.KafkaLink;
import org.nifuda.warehouse.internal.tracking.Time;

/**
 * Thins a site's reads to sightings: one when the site's own rule changes an item's place, which
 * waits in the journal as that event, and one each time the roll call comes to the item.
 */
final class HubOutput implements Output {
  private static final Set<EventType> MOVEMENTS =
      Set.of(EventType.ARRIVED, EventType.MOVED, EventType.DEPARTED);

  private final HubDestination destination;
  private final KafkaLink link;
  private final RollCall rollCall;

  HubOutput(HubDestination destination) {
    this.destination = destination;
    link = new KafkaLink(destination.kafka());
    rollCall = new RollCall(destination, Time.SYSTEM, this::publish);
  }

  @Override
  public boolean takes(Event event) {
    return MOVEMENTS.contains(event.type())
        && event.subject() != null
        && event.subject().ucode() != null;
  }

  @Override
  public int batchSize() {
    return KafkaLink.BATCH;
  }

  @Override
  public void send(List<Entry> entries) throws IOException, InterruptedException {
    publish(entries.stream().map(this::sighting).toList());
  }

  private SiteSighting sighting(Entry entry) {
    Event event = entry.event();
    boolean gone = event.type() == EventType.DEPARTED;
    String lastSeen = event.get(Field.LAST_SEEN);
    return new SiteSighting(
        Objects.requireNonNull(Objects.requireNonNull(event.subject()).ucode()),
        new SiteSighting.Place(
            destination.site(),
            Objects.requireNonNull(event.get(Field.ZONE)),
            Objects.requireNonNull(event.get(Field.READER)),
            Objects.requireNonNullElse(event.antenna(), 0)),
        event.rssi(),
        gone,
        entry.sequence(),
        event.time(),
        gone ? (lastSeen == null ? null : Instant.parse(lastSeen)) : event.time(),
        destination.every().toMillis());
  }

  @Override
  public void caughtUp(long sequence, Stock stock) throws IOException, InterruptedException {
    rollCall.goOn(sequence, stock);
  }

  private void publish(List<SiteSighting> sightings) throws IOException, InterruptedException {
    link.send(sightings, it -> it.ucode().toString(), SightingJson::write);
  }

  @Override
  public void close() {
    link.close();
  }
}
