package org.nifuda.warehouse.internal.tracking;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Broadcast;
import org.nifuda.reader.TagRead;
import org.nifuda.reader.TagReader;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.journal.Item;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.journal.Recorder;
import org.nifuda.warehouse.internal.journal.Step;
import org.nifuda.warehouse.internal.presence.Change;
import org.nifuda.warehouse.internal.presence.Presence;
import org.nifuda.warehouse.internal.presence.ReadPoint;
import org.nifuda.warehouse.internal.presence.Rule;
import org.nifuda.warehouse.internal.presence.Track;
import org.nifuda.warehouse.internal.settings.PresenceSettings;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;

/**
 * Where all readers' threads meet the presence rule. It only computes and queues, so its lock is
 * held briefly. While the journal has no room it stands still, and makes up the difference later.
 */
public final class Tracker {
  // A process that was suspended, or a reader that stalled, has not listened all that while.
  private static final long LONGEST_STEP = 2000;
  private static final long SNAPSHOT_EVERY = 500;

  private final Recorder recorder;
  private final Time time;
  private final Presence presence;
  private final Broadcasts broadcasts;
  private final Map<String, Post> posts = new LinkedHashMap<>();
  // Read points that the site file no longer has, and that items may still be at.
  private final Map<String, List<ReadPoint>> abandoned = new HashMap<>();
  private PresenceSettings settings;
  private Movements movements;
  private long advancedAt;
  private long nextSnapshot = Long.MIN_VALUE;
  private volatile Map<String, ReaderStatus> readers = Map.of();
  private volatile List<SensorStatus> sensors = List.of();

  /** Takes up what the journal says is present. */
  public Tracker(
      Journal journal,
      Recorder recorder,
      Time time,
      WarehouseSettings site,
      Map<String, Zones> zones)
      throws IOException {
    this.recorder = recorder;
    this.time = time;
    settings = site.presence();
    movements = new Movements(time, site.portals());
    advancedAt = time.now();
    presence = new Presence(Rule.of(settings, 1), this::record);
    broadcasts =
        new Broadcasts(
            recorder,
            new Alarms(journal),
            time,
            subject -> presence.find(subject).map(Track::zone));
    follow(site, zones);
    journal.items().forEach(this::restore);
  }

  private void record(Change change) {
    recorder.add(movements.of(change));
  }

  private void restore(Item item) {
    Post post = posts.get(item.reader());
    ReadPoint point = post == null ? null : post.pointAt(item.antenna(), advancedAt);
    if (point == null || !point.zone().equals(item.zone())) {
      List<ReadPoint> known = abandoned.computeIfAbsent(item.reader(), reader -> new ArrayList<>());
      point =
          known.stream()
              .filter(it -> it.antenna() == item.antenna() && it.zone().equals(item.zone()))
              .findFirst()
              .orElse(null);
      if (point == null) {
        point = new ReadPoint(item.reader(), item.antenna(), item.zone(), advancedAt);
        known.add(point);
      }
    }
    presence.restore(item.subject(), point, item.rssi(), item.interval(), advancedAt);
  }

  /** Takes up a changed site file, and keeps the items. */
  public synchronized void follow(WarehouseSettings site, Map<String, Zones> zones) {
    long now = time.now();
    settings = site.presence();
    movements = new Movements(time, site.portals());
    presence.follow(
        Rule.of(
            settings,
            (int) zones.values().stream().flatMap(it -> it.all().stream()).distinct().count()));
    broadcasts.follow(site.sensors());
    zones.keySet().forEach(reader -> posts.computeIfAbsent(reader, Post::new));
    posts.forEach(
        (reader, post) ->
            abandoned
                .computeIfAbsent(reader, unused -> new ArrayList<>())
                .addAll(post.follow(zones.getOrDefault(reader, Zones.NONE), now)));
    posts.keySet().retainAll(zones.keySet());
    snapshot(now);
  }

  /** Takes what {@link TagReader#watch} gives. */
  public synchronized void heard(String reader, List<TagRead> reads) {
    Post post = posts.get(reader);
    if (post == null) {
      return;
    }
    long now = time.now();
    boolean room = recorder.hasRoom();
    presence.holdArrivals(recorder.isBusy());
    post.listening(room ? longestStep() : 0, !reads.isEmpty(), now);
    for (TagRead read : reads) {
      ReadPoint point = post.count(read, now);
      if (room && point != null && !read.unreadable()) {
        see(read, point, now);
      }
    }
  }

  private void see(TagRead read, ReadPoint point, long now) {
    Broadcast broadcast = read.broadcast();
    Duration interval = broadcast == null ? null : broadcast.interval();
    if (read.ucode() != null) {
      presence.see(
          Subject.of(read.ucode()),
          point,
          read.rssi(),
          interval == null ? 0 : interval.toMillis(),
          now);
    } else if (settings.otherTags() && broadcast == null) {
      presence.see(Subject.of(read.id()), point, read.rssi(), 0, now);
    }
    if (broadcast != null) {
      broadcasts.hear(point.reader(), read.ucode(), broadcast, now);
    }
  }

  /** Notes that a reader has stopped watching. */
  public void paused(String reader) {
    at(reader, Post::paused);
  }

  /** Notes whether a reader can be used, and if not, why. */
  public void link(String reader, boolean up, @Nullable String detail) {
    at(reader, post -> post.link(up, detail));
  }

  /** Notes whether an antenna is plugged in. */
  public void antenna(String reader, int antenna, boolean up) {
    at(reader, post -> post.antenna(antenna, up, time.now()));
  }

  private synchronized void at(String reader, Consumer<Post> change) {
    Post post = posts.get(reader);
    if (post != null) {
      change.accept(post);
      tellHealth(post);
    }
  }

  private void tellHealth(Post post) {
    if (recorder.hasRoom()) {
      post.news(time).forEach(event -> recorder.add(new Step.Tell(event)));
    }
  }

  /** Lets time pass. To be called about ten times a second. */
  public synchronized void advance() {
    long now = time.now();
    long step = Math.min(longestStep(), now - advancedAt);
    advancedAt = now;
    if (recorder.hasRoom()) {
      abandoned
          .values()
          .forEach(
              points ->
                  points.stream()
                      .filter(it -> isCovered(it, now))
                      .forEach(it -> it.listenedFor(step, now)));
      presence.holdArrivals(recorder.isBusy());
      presence.advance(now);
    }
    if (now >= nextSnapshot) {
      posts
          .values()
          .forEach(
              post -> {
                post.forgetOtherTags(now - settings.departAfter().toMillis());
                tellHealth(post);
              });
      snapshot(now);
    }
  }

  /**
   * An item whose antenna was taken out of the site file departs, unless a reader that might hear
   * it is down.
   */
  private boolean isCovered(ReadPoint point, long now) {
    return posts.values().stream()
        .filter(post -> post.succeeds(point))
        .allMatch(post -> post.isListening(now));
  }

  private long longestStep() {
    return Math.min(LONGEST_STEP, settings.departAfter().toMillis() / 2);
  }

  private void snapshot(long now) {
    nextSnapshot = now + SNAPSHOT_EVERY;
    Map<String, ReaderStatus> all = new LinkedHashMap<>();
    posts.forEach((reader, post) -> all.put(reader, post.status(now)));
    readers = Collections.unmodifiableMap(all);
    sensors = broadcasts.status();
  }

  /** Returns each reader as it was a moment ago, without blocking. */
  public Map<String, ReaderStatus> readers() {
    return readers;
  }

  /** Returns each sensor as it was a moment ago, without blocking. */
  public List<SensorStatus> sensors() {
    return sensors;
  }

  /** Returns when an item was last heard, if it has been since the service started. */
  public synchronized Optional<Instant> lastSeen(Subject subject) {
    return presence.find(subject).stream()
        .flatMapToLong(track -> track.lastHeard().stream())
        .mapToObj(time::label)
        .findFirst();
  }

  /** Likewise for many, with one wait for the lock that all readers contend for. */
  public synchronized Map<Subject, Instant> lastSeen(List<Subject> subjects) {
    Map<Subject, Instant> all = new HashMap<>();
    subjects.forEach(subject -> lastSeen(subject).ifPresent(seen -> all.put(subject, seen)));
    return all;
  }

  /** Returns an item's mean signal where it is, if that is known. */
  public synchronized Optional<Integer> rssi(Subject subject) {
    return presence.find(subject).map(Track::rssi);
  }
}
