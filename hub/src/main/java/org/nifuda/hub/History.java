package org.nifuda.hub;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.output.hub.SiteSighting;
import org.nifuda.warehouse.internal.presence.Change;
import org.nifuda.warehouse.internal.presence.Rule;

/**
 * One item among all sites: its whole state, and what a sighting does to it. It reads no clock, so
 * the same sightings always give the same events, and the silence of a gateway gives none.
 */
final class History {
  static final int MOST_STAYS = 8;

  final Ucode ucode;
  final List<Stay> stays = new ArrayList<>();

  /** The site that has the item. */
  @Nullable String site;

  /** The number of events so far. */
  long sequence;

  /** The time of the last event. None is dated earlier. */
  long toldAt;

  /** When the item came to its site. */
  long cameAt;

  /** When the site that has it, or last had it, last heard it. Whatever is no later is late. */
  long heardAt;

  History(Ucode ucode) {
    this.ucode = ucode;
  }

  /** Takes a sighting that the broker stored at a time, and returns the events that follow. */
  List<Movement> take(Rule rule, SiteSighting sighting, long stored) {
    Stay before = stayAt(sighting.place().site());
    Stay stay = Stay.after(before, sighting, stored);
    if (stay == null || stay.equals(before)) {
      return List.of();
    }
    if (before != null && hasLapsed(before) && stay.heard() > heardAt) {
      stay = stay.begunAnew();
    }
    stays.remove(before);
    stays.add(stay);
    stays.sort(Comparator.comparingLong(Stay::since));
    List<Movement> events = new ArrayList<>();
    if (before != null && stay.site().equals(site)) {
      heardAt = Math.max(heardAt, stay.heard());
      // Among its own zones the gateway has run the rule, with every read.
      if (!before.place().zone().equals(stay.place().zone())) {
        events.add(tell(EventType.MOVED, stay.heard(), stay, before));
      }
    }
    for (Movement next = next(rule); next != null; next = next(rule)) {
      events.add(next);
    }
    forget();
    return events;
  }

  /** Returns whether a site never said that the item is gone, though it has long been elsewhere. */
  private boolean hasLapsed(Stay stay) {
    return !stay.gone()
        && !stay.site().equals(site)
        && stay.heard() < cameAt
        && stay.until() < heardAt;
  }

  private @Nullable Movement next(Rule rule) {
    Stay home = stayAt(site);
    for (Stay rival : stays) {
      if (home == null) {
        if (rival.heard() > heardAt) {
          return settle(EventType.ARRIVED, rival, null);
        }
      } else if (competes(rival, home)
          && Replay.decide(rule, ucode, home, stateOf(home, rival.heard()), rival)
              == Change.Kind.MOVED) {
        return settle(EventType.MOVED, rival, home);
      }
    }
    if (home == null
        || !home.gone()
        || Replay.decide(rule, ucode, home, Replay.Home.SILENT, null) != Change.Kind.DEPARTED) {
      return null;
    }
    site = null;
    return tell(EventType.DEPARTED, home.until(), home, null);
  }

  private boolean competes(Stay rival, Stay home) {
    if (rival.site().equals(site) || (home.gone() && rival.since() > home.until())) {
      return false;
    }
    // A neighbour that began to hear it meanwhile is taken to hear it still. A site where it was
    // before must say so again, since that one may only have gone offline.
    return rival.heard() > heardAt
        || (home.gone() && !rival.gone() && rival.since() > cameAt && rival.until() > heardAt);
  }

  private static Replay.Home stateOf(Stay home, long time) {
    if (home.gone()) {
      return Replay.Home.SILENT;
    }
    return time > home.until() ? Replay.Home.DEAF : Replay.Home.HEARS;
  }

  private Movement settle(EventType type, Stay at, @Nullable Stay from) {
    Movement event =
        tell(type, at.since() > heardAt ? at.since() : Math.max(heardAt, at.heard()), at, from);
    site = at.site();
    cameAt = event.time();
    heardAt = Math.max(heardAt, at.heard());
    return event;
  }

  private Movement tell(EventType type, long time, Stay at, @Nullable Stay from) {
    toldAt = Math.max(toldAt, time);
    return new Movement(ucode, ++sequence, type, toldAt, at, from);
  }

  private void forget() {
    stays.removeIf(it -> it.gone() && it.heard() < heardAt);
    if (stays.size() > MOST_STAYS) {
      stays.stream()
          .filter(it -> !it.site().equals(site))
          .min(Comparator.comparingLong(Stay::heard))
          .ifPresent(stays::remove);
    }
  }

  private @Nullable Stay stayAt(@Nullable String name) {
    for (Stay stay : stays) {
      if (stay.site().equals(name)) {
        return stay;
      }
    }
    return null;
  }
}
