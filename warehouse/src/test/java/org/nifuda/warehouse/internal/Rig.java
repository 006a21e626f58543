package org.nifuda.warehouse.internal;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagRead;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.delivery.Courier;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.journal.Step;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.nifuda.warehouse.internal.settings.OutputSettings;
import org.nifuda.warehouse.internal.settings.Portal;
import org.nifuda.warehouse.internal.settings.PresenceSettings;
import org.nifuda.warehouse.internal.settings.Sensor;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;
import org.nifuda.warehouse.internal.tracking.Time;

/** A warehouse on a real journal, whose two clocks and whose readers the test moves by hand. */
final class Rig implements AutoCloseable {
  final AtomicLong millis = new AtomicLong();
  final AtomicReference<Instant> wall =
      new AtomicReference<>(Instant.parse("2026-01-15T09:00:00Z"));
  final Map<String, Zones> zones = new HashMap<>(Map.of("one", Zones.of("dock")));
  final Path file;
  PresenceSettings presence = PresenceSettings.USUAL;
  JournalSettings journal = JournalSettings.USUAL;
  List<Portal> portals = List.of();
  List<OutputSettings> outputs = List.of();
  List<Sensor> sensors = List.of();
  Warehouse warehouse;
  private int flushes;

  Rig(Path folder) {
    file = folder.resolve("journal.db");
  }

  static Ucode ucode(long number) {
    return new Ucode(0x0EFFFEC000000000L, number);
  }

  static TagRead read(long number, int antenna, int rssi) {
    TagId id =
        new TagId(
            Octets.parse("3000"), Octets.parse("E2801105%016X".formatted(number)), null, true);
    return new TagRead(id, number < 0 ? null : ucode(number), false, antenna, rssi, 1, null);
  }

  private WarehouseSettings settings() {
    return new WarehouseSettings(presence, portals, journal, outputs, sensors);
  }

  /** Starts, or stops and starts again. */
  Rig start() throws IOException {
    close();
    warehouse =
        Warehouse.open(file, settings(), Map.copyOf(zones), new Time(wall::get, millis::get));
    return this;
  }

  void reload() throws IOException {
    warehouse.follow(settings(), Map.copyOf(zones));
  }

  /** Lets time pass, in which the readers that are named listen and hear this. */
  void pass(double seconds, Map<String, List<TagRead>> reads) {
    for (int step = 0; step < seconds * 10; step++) {
      millis.addAndGet(100);
      wall.updateAndGet(it -> it.plusMillis(100));
      reads.forEach(warehouse.tracker()::heard);
      warehouse.tracker().advance();
    }
  }

  /** Has items arrive, whatever the journal's limit. */
  void arrive(int first, int last) {
    for (int n = first; n <= last; n++) {
      warehouse
          .recorder()
          .add(new Step.Tell(Event.of(EventType.COMMISSIONED, wall.get(), Subject.of(ucode(n)))));
    }
    flush();
  }

  void flush() {
    String name = "flush " + ++flushes;
    warehouse.recorder().add(new Step.Mark(name, ""));
    eventually(() -> !warehouse.journal().marks(name).isEmpty());
  }

  static void eventually(Callable<Boolean> condition) {
    await().pollInterval(Duration.ofMillis(10)).until(condition);
  }

  List<Event> events() throws IOException {
    flush();
    return warehouse.journal().after(0, 100_000).stream().map(Entry::event).toList();
  }

  /** Returns each event's type, with these of its fields. */
  List<String> story(Field... fields) throws IOException {
    return events().stream()
        .map(
            event ->
                Stream.concat(
                        Stream.of(event.type().word()),
                        Stream.of(fields).map(event::get).filter(Objects::nonNull))
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  Courier.Status output(int index) {
    return warehouse.outputs().get(index).status();
  }

  @Override
  public void close() throws IOException {
    if (warehouse != null) {
      warehouse.close();
      warehouse = null;
    }
  }
}
