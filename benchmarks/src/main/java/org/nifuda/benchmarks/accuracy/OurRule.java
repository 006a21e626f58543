package org.nifuda.benchmarks.accuracy;

import java.util.List;
import java.util.stream.IntStream;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.presence.Change;
import org.nifuda.warehouse.internal.presence.Presence;
import org.nifuda.warehouse.internal.presence.ReadPoint;
import org.nifuda.warehouse.internal.presence.Rule;
import org.nifuda.warehouse.internal.settings.PresenceSettings;

/** Nifuda's rule with its default settings. */
final class OurRule implements Locator {
  private static final Subject ITEM = Subject.of(new Ucode(0, 1));

  private final List<ReadPoint> points =
      IntStream.range(0, Floor.ZONES)
          .mapToObj(zone -> new ReadPoint("reader", zone, "zone " + zone, 0))
          .toList();
  private final Presence presence;
  private long now;

  OurRule(Report report) {
    presence =
        new Presence(
            Rule.of(PresenceSettings.USUAL, Floor.ZONES),
            // No item leaves the floor, so a departure is as false as a move to nowhere.
            change ->
                report.at(change.kind() == Change.Kind.DEPARTED ? -1 : change.at().antenna(), now));
  }

  @Override
  public void listened(int zone, long millis, long now) {
    this.now = now;
    points.get(zone).listenedFor(millis, now);
    presence.advance(now);
  }

  @Override
  public void see(int zone, int rssi, long now) {
    presence.see(ITEM, points.get(zone), rssi, 0, now);
  }
}
