package org.nifuda.warehouse.internal.tracking;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventJson;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.journal.Step;
import org.nifuda.warehouse.internal.presence.Change;
import org.nifuda.warehouse.internal.presence.ReadPoint;
import org.nifuda.warehouse.internal.settings.Portal;

/** Turns the rule's changes into what the journal takes. */
record Movements(Time time, List<Portal> portals) {
  Step[] of(Change change) {
    ReadPoint at = change.at();
    Step handOver =
        new Step.HandOver(
            change.subject(), at.reader(), at.antenna(), change.rssi(), change.interval());
    Event event =
        switch (change.kind()) {
          case ARRIVED -> event(EventType.ARRIVED, change);
          case MOVED ->
              through(
                  event(EventType.MOVED, change),
                  Objects.requireNonNull(change.from()).zone(),
                  at.zone());
          case DEPARTED ->
              event(EventType.DEPARTED, change).with(Field.LAST_SEEN, label(change.lastHeard()));
          case HANDED_OVER -> null;
        };
    if (event == null) {
      return new Step[] {handOver};
    }
    // No event has a marker's interval.
    return change.interval() > 0
        ? new Step[] {new Step.Tell(event), handOver}
        : new Step[] {new Step.Tell(event)};
  }

  private Event event(EventType type, Change change) {
    ReadPoint at = change.at();
    return time.event(type, change.subject())
        .with(Field.ZONE, at.zone())
        .with(Field.READER, at.reader())
        .heard(at.antenna(), change.rssi());
  }

  /**
   * Several doors may join the same two zones, and then the one named after the reader is meant.
   */
  private Event through(Event move, String from, String to) {
    Event event = move.with(Field.FROM, from);
    return portals.stream()
        .filter(
            it ->
                (it.inside().equals(to) && it.outside().equals(from))
                    || (it.inside().equals(from) && it.outside().equals(to)))
        .min(Comparator.comparing(it -> !it.name().equals(move.get(Field.READER))))
        .map(
            it ->
                event
                    .with(Field.PORTAL, it.name())
                    .with(Field.DIRECTION, it.inside().equals(to) ? "in" : "out"))
        .orElse(event);
  }

  private @Nullable String label(@Nullable Long time) {
    return time == null ? null : EventJson.TIME.format(this.time.label(time));
  }
}
