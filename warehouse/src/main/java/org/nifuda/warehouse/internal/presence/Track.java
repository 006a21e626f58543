package org.nifuda.warehouse.internal.presence;

import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Subject;

/** One item: the zone that it is in, and every read point that has lately heard it. */
public final class Track {
  private static final int READS_TO_SETTLE = 5;
  private static final int LONGEST_WAIT = 8;
  private static final int INTERVALS_TO_DEPART = 10;

  /**
   * Rounds that are cut short read tags by chance, and one in ten million goes this long unread.
   */
  private static final int ROUNDS_TO_DEPART = 16;

  /** A reader that has just started must read every tag's memory, so it may be this slow. */
  private static final int FIRST_ROUND = 1000;

  /**
   * How much weaker than its home was, in dB, a rival may be and still gain once home is silent.
   */
  private static final int ALLOWANCE_DB = 6;

  /** While an item's home is deaf, a stranger that hears it this well, in dBm, hears no stray. */
  private static final int NO_STRAY = -70;

  // What keyOf gives.
  final Object key;
  private @Nullable Signal signals;
  // Null until it has arrived, and after it has departed.
  private @Nullable Signal home;
  // The read point that the last change named.
  private @Nullable Signal told;
  private int interval;

  /** Begins to follow an item that has not arrived. */
  public Track(Subject subject) {
    key = keyOf(subject);
  }

  /** Goes on following an item that was present before a restart. */
  public Track(Subject subject, ReadPoint point, @Nullable Integer rssi, long interval, long now) {
    key = keyOf(subject);
    this.interval = Signal.capped(interval);
    signals = new Signal(point, rssi, now);
    signals.expectEvery(Math.max(FIRST_ROUND, interval));
    home = signals;
    told = signals;
  }

  /** A ucode stands for its subject, which saves an object for each item. */
  static Object keyOf(Subject subject) {
    return Objects.requireNonNullElse(subject.ucode(), subject);
  }

  /** Returns whether the item has arrived, and not departed. */
  public boolean isPresent() {
    return home != null;
  }

  /** Returns its zone, if it is present. */
  public @Nullable String zone() {
    return home == null ? null : home.point.zone();
  }

  /** Returns whether there is nothing left to follow. */
  public boolean isOver() {
    return signals == null;
  }

  /** Returns when any read point last heard it, unless that was before a restart. */
  public OptionalLong lastHeard() {
    OptionalLong last = OptionalLong.empty();
    for (Signal signal = signals; signal != null; signal = signal.next) {
      if (signal.reads > 0 && signal.lastHeard >= last.orElse(Long.MIN_VALUE)) {
        last = OptionalLong.of(signal.lastHeard);
      }
    }
    return last;
  }

  /**
   * Takes one sighting.
   *
   * @param interval how often the item says that it sends, or 0
   */
  public @Nullable Change see(
      Rule rule, ReadPoint point, @Nullable Integer rssi, long interval, long now) {
    Signal signal = hear(point, rssi, interval, now);
    Signal own = home;
    if (own == null) {
      return arrival(rule, now);
    } else if (signal == own) {
      for (Signal rival = signals; rival != null; rival = rival.next) {
        if (rival != own) {
          if (rival.isQuiet()) {
            rival.lead().reset();
          }
          rival.lead().homeHeard(Signal.level(rssi));
          rival.lead().compare(rule.moveLead());
        }
      }
      return null;
    } else if (signal.isIn(own.point.zone())) {
      if (signal.strength() > own.strength() || own.isQuiet() || isDeaf(rule, own, now)) {
        home = signal;
      }
      return null;
    }
    // After a restart nobody knows who heard it before.
    signal.lead().crossReads |= own.reads == 0;
    signal.lead().rivalHeard(Signal.level(rssi), now);
    signal.lead().compare(rule.moveLead());
    return move(rule, own, now);
  }

  /** Notes a sighting, and decides nothing. */
  Signal hear(ReadPoint point, @Nullable Integer rssi, long interval, long now) {
    Signal signal = signalAt(point, rssi, now);
    signal.hear(rssi, interval == 0, now);
    if (interval > 0) {
      // A restart must know the interval, so a new one is told.
      told = interval == this.interval ? told : null;
      this.interval = Signal.capped(interval);
      signal.expectEvery(interval);
    }
    return signal;
  }

  /** Decides what follows from time alone. */
  public @Nullable Change review(Rule rule, long now) {
    Signal own = home;
    if (own == null) {
      return arrival(rule, now);
    }
    Change move = move(rule, own, now);
    if (move != null) {
      return move;
    }
    Signal lastTold = told;
    if (lastTold != own && (lastTold == null || isLost(rule, lastTold))) {
      return settle(Change.Kind.HANDED_OVER, own, null);
    }
    forgetOld(rule, own, now);
    if (own.silence() < departAfter(rule) || signals != own || own.next != null) {
      return null;
    }
    signals = null;
    home = null;
    return change(Change.Kind.DEPARTED, own, null);
  }

  private @Nullable Change arrival(Rule rule, long now) {
    Signal best = signals;
    long first = now;
    for (Signal signal = signals; signal != null; signal = signal.next) {
      first = Math.min(first, signal.firstHeard);
      best = stronger(best, signal);
    }
    return best != null && hasSettled(rule, best, now - first)
        ? settle(Change.Kind.ARRIVED, best, null)
        : null;
  }

  /** The first read of an item may be a cross-read, so every zone gets time to hear it. */
  private boolean hasSettled(Rule rule, Signal best, long waited) {
    if (best.rssi() == null || waited >= rule.arriveAfter() * LONGEST_WAIT) {
      return true;
    }
    for (Signal other = signals; other != null; other = other.next) {
      if (other != home
          && !other.isIn(best.point.zone())
          && !other.isStale()
          && other.mean + other.doubt() > best.strength()) {
        return false;
      }
    }
    return waited >= rule.arriveAfter() && best.reads >= READS_TO_SETTLE;
  }

  private @Nullable Change move(Rule rule, Signal own, long now) {
    boolean quiet = own.isQuiet();
    boolean deaf = isDeaf(rule, own, now);
    Signal best = null;
    for (Signal rival = signals; rival != null; rival = rival.next) {
      if (rival.isIn(own.point.zone()) || now - rival.lastHeard >= departAfter(rule)) {
        continue;
      }
      if (quiet || deaf) {
        rival.lead().compareWith(bar(rule, own, rival), rule.moveLead());
      }
      if (rival.lead().score > 0 || outlasts(rival, own)) {
        best = stronger(best, rival);
      }
    }
    if (best == null) {
      return null;
    }
    long leading = now - best.lead().since;
    boolean unopposed = quiet && !best.lead().crossReads;
    boolean sustained = unopposed ? hasSettled(rule, best, leading) : leading >= rule.moveAfter();
    boolean moves =
        (best.lead().score >= Rule.PROOF && sustained)
            || (isLost(rule, own)
                && isHeir(rule, best, own)
                && hasSettled(rule, best, now - best.firstHeard));
    return moves ? settle(Change.Kind.MOVED, best, own) : null;
  }

  /**
   * Returns the level that stands in for a silent home's. Silence from a home that listens is
   * evidence that the item has left it; from one that is deaf it is none.
   */
  private static float bar(Rule rule, Signal own, Signal rival) {
    float nearly = own.mean - ALLOWANCE_DB;
    if (own.isQuiet()) {
      return rival.lead().crossReads ? nearly - rule.moveLead() : Float.NEGATIVE_INFINITY;
    }
    return rival.lead().crossReads ? own.mean : Math.min(nearly, NO_STRAY) - rule.moveLead();
  }

  /**
   * Returns whether a rival gets an item that its home has lost. It does if it was leading, as the
   * far side of a portal is. One that hears no more than it always did must wait.
   */
  private boolean isHeir(Rule rule, Signal rival, Signal own) {
    return rival.lead().score >= Rule.PROOF / 4
        || (outlasts(rival, own)
            && (!rival.lead().crossReads || own.silence() >= departAfter(rule) / 2));
  }

  private static boolean outlasts(Signal rival, Signal own) {
    return own.isQuiet() && rival.lastHeard - own.lastHeard > own.quietAfter();
  }

  private static Signal stronger(@Nullable Signal one, Signal other) {
    if (one == null) {
      return other;
    } else if (one.isStale() != other.isStale()) {
      return one.isStale() ? other : one;
    }
    return other.strength() > one.strength() ? other : one;
  }

  private boolean isLost(Rule rule, Signal signal) {
    return signal.silence()
        >= Math.min(Math.max(rule.shadow(), 3 * signal.quietAfter()), departAfter(rule) / 2);
  }

  private static boolean isDeaf(Rule rule, Signal signal, long now) {
    return signal.point.deafFor(now) >= rule.shadow();
  }

  private long departAfter(Rule rule) {
    long round = home == null ? 0 : home.point.round().millis();
    return Math.max(
        rule.departAfter(),
        Math.max((long) INTERVALS_TO_DEPART * interval, ROUNDS_TO_DEPART * round));
  }

  /**
   * A reader that is down holds the items of its own zone, and no others. Its cross-reads are
   * remembered, or it would seem to hear the item newly when it is back.
   */
  private void forgetOld(Rule rule, Signal own, long now) {
    Signal before = null;
    for (Signal signal = signals; signal != null; signal = signal.next) {
      long silence =
          signal.isIn(own.point.zone())
              ? signal.silence()
              : Math.max(signal.silence(), Math.min(own.silence(), now - signal.lastHeard));
      if (signal == own || silence < departAfter(rule)) {
        before = signal;
      } else if (before == null) {
        signals = signal.next;
      } else {
        before.next = signal.next;
      }
    }
  }

  private Change settle(Change.Kind kind, Signal at, @Nullable Signal from) {
    if (kind != Change.Kind.HANDED_OVER) {
      for (Signal signal = signals; signal != null; signal = signal.next) {
        signal.forgetLead();
        if (signal != at) {
          signal.lead().crossReads = !signal.isQuiet();
        }
      }
    }
    home = at;
    told = at;
    return change(kind, at, from);
  }

  private Change change(Change.Kind kind, Signal at, @Nullable Signal from) {
    return new Change(
        kind,
        key instanceof Ucode ucode ? Subject.of(ucode) : (Subject) key,
        at.point,
        from == null ? null : from.point,
        at.rssi(),
        at.reads > 0 ? at.lastHeard : null,
        interval);
  }

  private Signal signalAt(ReadPoint point, @Nullable Integer rssi, long now) {
    for (Signal signal = signals; signal != null; signal = signal.next) {
      if (signal.point == point) {
        return signal;
      }
    }
    Signal signal = new Signal(point, rssi, now);
    signal.next = signals;
    signals = signal;
    return signal;
  }

  /** Returns its mean signal where it is, if that is known. */
  public @Nullable Integer rssi() {
    return home == null ? null : home.rssi();
  }
}
