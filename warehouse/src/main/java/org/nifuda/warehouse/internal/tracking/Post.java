package org.nifuda.warehouse.internal.tracking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagRead;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.presence.ReadPoint;
import org.nifuda.warehouse.internal.presence.Round;
import org.nifuda.warehouse.internal.settings.Zones;

/** One reader's antennas and health. The tracker's lock guards it. */
final class Post {
  private static final long SILENT_MILLIS = 5000;
  private static final int MOST_OTHER_TAGS = 100_000;
  private static final int MOST_ANTENNAS = 1024;

  private final String name;
  private final Map<Integer, Port> ports = new TreeMap<>();
  private final Map<TagId, Long> otherTags = new HashMap<>();
  private final Round round = new Round();
  private Zones zones = Zones.NONE;
  private @Nullable Long heardAt;
  private long unreadable;
  private @Nullable Boolean connected;
  private @Nullable Boolean toldConnected;
  private @Nullable String trouble;

  private static final class Port {
    @Nullable ReadPoint point;
    boolean connected = true;
    boolean toldConnected = true;
    long reads;
  }

  Post(String name) {
    this.name = name;
  }

  /** Takes other zones, and returns the read points that are no more. */
  List<ReadPoint> follow(Zones next, long now) {
    zones = next;
    next.byAntenna().keySet().forEach(antenna -> port(antenna, now));
    List<ReadPoint> gone = new ArrayList<>();
    ports.forEach(
        (antenna, port) -> {
          ReadPoint point = port.point;
          if (point == null || !point.zone().equals(next.at(antenna))) {
            gone.addAll(Stream.ofNullable(point).toList());
            port.point = newPoint(antenna, now);
          }
        });
    return gone;
  }

  private Port port(int antenna, long now) {
    Port port = ports.get(antenna);
    if (port == null) {
      port = new Port();
      if (ports.size() < MOST_ANTENNAS) {
        port.point = newPoint(antenna, now);
        ports.put(antenna, port);
      }
    }
    return port;
  }

  private @Nullable ReadPoint newPoint(int antenna, long now) {
    String zone = zones.at(antenna);
    return zone == null ? null : new ReadPoint(name, antenna, zone, round, now);
  }

  @Nullable ReadPoint pointAt(int antenna, long now) {
    return port(antenna, now).point;
  }

  /** Counts a read, and returns where it was heard, if that is in a zone. */
  @Nullable ReadPoint count(TagRead read, long now) {
    Port port = port(read.antenna(), now);
    port.reads += read.count();
    if (read.unreadable()) {
      unreadable += read.count();
    } else if (read.ucode() == null
        && read.broadcast() == null
        && otherTags.size() < MOST_OTHER_TAGS) {
      otherTags.put(read.id(), now);
    }
    return port.point;
  }

  /**
   * Notes that the reader is listening. The time since it last said so counts, up to {@code most}.
   */
  void listening(long most, boolean heardAny, long now) {
    long millis = heardAt == null ? 0 : Math.min(most, now - heardAt);
    heardAt = now;
    round.listened(millis, heardAny);
    for (Port port : ports.values()) {
      if (port.connected && port.point != null) {
        port.point.listenedFor(millis, now);
      }
    }
  }

  void paused() {
    heardAt = null;
  }

  boolean isListening(long now) {
    return heardAt != null && now - heardAt < SILENT_MILLIS;
  }

  /** Returns whether it would hear what a read point that is no more used to hear. */
  boolean succeeds(ReadPoint point) {
    return zones.all().contains(point.zone())
        || (name.equals(point.reader()) && !zones.all().isEmpty());
  }

  void link(boolean up, @Nullable String detail) {
    connected = up;
    trouble = detail;
    if (!up) {
      paused();
      // A new link tells of the antennas that are unplugged, and of no others.
      ports.values().forEach(port -> port.connected = true);
    }
  }

  void antenna(int antenna, boolean up, long now) {
    port(antenna, now).connected = up;
  }

  void forgetOtherTags(long before) {
    otherTags.values().removeIf(heard -> heard < before);
  }

  /** Returns events for whatever of its health has changed since the last call. */
  List<Event> news(Time time) {
    List<Event> events = new ArrayList<>();
    if (connected != null && !connected.equals(toldConnected)) {
      toldConnected = connected;
      events.add(
          health(time, connected ? EventType.READER_UP : EventType.READER_DOWN)
              .with(Field.DETAIL, trouble));
    }
    ports.forEach(
        (antenna, port) -> {
          if (port.connected != port.toldConnected && (heardAt != null || !port.connected)) {
            port.toldConnected = port.connected;
            events.add(
                health(time, port.connected ? EventType.ANTENNA_UP : EventType.ANTENNA_DOWN)
                    .with(Field.ZONE, zones.at(antenna))
                    .heard(antenna, null));
          }
        });
    return events;
  }

  private Event health(Time time, EventType type) {
    return time.event(type, null).with(Field.READER, name);
  }

  ReaderStatus status(long now) {
    List<ReaderStatus.Antenna> antennas = new ArrayList<>();
    ports.forEach(
        (antenna, port) ->
            antennas.add(
                new ReaderStatus.Antenna(
                    antenna,
                    zones.at(antenna),
                    port.connected,
                    isMissed(antenna, port),
                    port.reads)));
    long reads = antennas.stream().mapToLong(ReaderStatus.Antenna::reads).sum();
    return new ReaderStatus(
        zones.all(), isListening(now), reads, otherTags.size(), unreadable, List.copyOf(antennas));
  }

  /** A spare port is unplugged too, so only one that is named or was in use is missed. */
  private boolean isMissed(int antenna, Port port) {
    return !port.connected
        && port.point != null
        && (port.reads > 0 || zones.byAntenna().containsKey(antenna));
  }
}
