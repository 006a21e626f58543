package org.nifuda.hub;

import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.presence.Change;
import org.nifuda.warehouse.internal.presence.ReadPoint;
import org.nifuda.warehouse.internal.presence.Rule;
import org.nifuda.warehouse.internal.presence.Track;
import org.nifuda.warehouse.internal.settings.PresenceSettings;

/**
 * Asks the gateways' presence rule. Each site is one read point, and its last sighting is played to
 * a {@link Track} as the steady reads that it stands for.
 */
final class Replay {
  private static final int ROUND = 200;
  private static final int ROUNDS_BEFORE = 5;
  // That is 25 pairs. More would make too much of levels that were measured over five reads.
  private static final int ROUNDS_OF_BOTH = 26;

  private final Rule rule;
  private final Track track;
  private long now;

  /** What the site that has the item does while another hears it. */
  enum Home {
    HEARS,
    /** It listens in vain. */
    SILENT,
    /** Nothing is known of it: its gateway or its reader is down. */
    DEAF
  }

  private Replay(Rule rule, Ucode ucode) {
    this.rule = rule;
    track = new Track(Subject.of(ucode));
  }

  /** Returns the rule that a gateway has by default, with this lead in dB. */
  static Rule rule(int moveLead) {
    PresenceSettings usual = PresenceSettings.USUAL;
    // The gateway has waited for the arrival already.
    return new Rule(0, usual.moveAfter().toMillis(), moveLead, usual.departAfter().toMillis());
  }

  /** Returns whether the item has moved to the rival, has departed, or with null that it stays. */
  static Change.@Nullable Kind decide(
      Rule rule, Ucode ucode, Stay home, Home state, @Nullable Stay rival) {
    return new Replay(rule, ucode).play(home, state, rival);
  }

  private Change.@Nullable Kind play(Stay home, Home state, @Nullable Stay rival) {
    ReadPoint own = new ReadPoint("", 0, home.site(), now);
    ReadPoint other = new ReadPoint("", 0, rival == null ? "" : rival.site(), now);
    boolean overlapped = rival != null && rival.since() < home.heard();
    long rounds = state == Home.HEARS ? ROUNDS_OF_BOTH : rule.departAfter() / ROUND + 1;
    for (int round = -ROUNDS_BEFORE; round < rounds; round++) {
      now += ROUND;
      Home doing = round < 0 ? Home.HEARS : state;
      if (doing != Home.DEAF) {
        own.listenedFor(ROUND, now);
      }
      if (doing == Home.HEARS) {
        track.see(rule, own, home.rssi(), 0, now);
      }
      other.listenedFor(ROUND, now);
      Change change =
          rival != null && (round >= 0 || (overlapped && state != Home.HEARS))
              ? track.see(rule, other, rival.rssi(), 0, now)
              : null;
      change = change == null ? track.review(rule, now) : change;
      if (change != null) {
        return change.kind();
      }
    }
    return null;
  }
}
