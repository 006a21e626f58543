package org.nifuda.app.demo;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nifuda.app.site.Site;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Field;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.output.file.FileDestination;
import org.nifuda.warehouse.internal.output.webhook.WebhookDestination;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.nifuda.warehouse.internal.settings.OutputSettings;
import org.nifuda.warehouse.internal.settings.Portal;
import org.nifuda.warehouse.internal.settings.PresenceSettings;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;

/**
 * A small warehouse in motion. Only the emulated fields are scripted: the events are the service's
 * own.
 */
final class DemoWarehouse {
  static final Portal DOOR = new Portal("door", "receiving", "yard");
  static final Zones DOOR_ZONES = new Zones(Map.of(1, DOOR.outside(), 2, DOOR.inside()), null);
  static final String COLD_ROOM = "cold-room";
  static final int NEAR = -50;
  static final int FAR = -68;

  // Each crate's round, in seconds: in by the door, into store, out again, and away for a while.
  private static final int ROUND = 180;
  private static final int AT_A_STOP = 5;
  private static final int IN_STORE = 130;

  private final LlrpEmulator door;
  private final LlrpEmulator shelves;
  private final LlrpEmulator coldRoom;
  private final DemoBeacons beacons;
  private final DemoReceiver receiver;
  private final DemoStock stock;
  private final List<Field> stores;

  DemoWarehouse(
      LlrpEmulator door,
      LlrpEmulator shelves,
      LlrpEmulator coldRoom,
      DemoBeacons beacons,
      DemoReceiver receiver,
      DemoStock stock) {
    this.door = door;
    this.shelves = shelves;
    this.coldRoom = coldRoom;
    this.beacons = beacons;
    this.receiver = receiver;
    this.stock = stock;
    stores = List.of(shelves.field(1), shelves.field(2), coldRoom.field(1), shelves.field(1));
    coldRoom.field(1).add(stock.coolBox().tag());
    shelves.field(2).add(DemoTags.foreign(999));
  }

  /** Starts a reader that takes its time, misses reads, and hears an unsteady signal. */
  static LlrpEmulator reader() throws IOException {
    LlrpEmulator emulator = LlrpEmulator.builder().airTime(AirTime.TYPICAL).start();
    emulator.inject(new Fault.MissedRead(0.1));
    emulator.inject(new Fault.RssiNoise(3));
    return emulator;
  }

  List<Site.Reader> readers() {
    Zones shelfZones = new Zones(Map.of(1, "shelf-a", 2, "shelf-b"), null);
    return List.of(
        new Site.Reader(DOOR.name(), door.address() + "?antennas=1,2", Map.of(), DOOR_ZONES),
        new Site.Reader("shelves", shelves.address() + "?antennas=1,2", Map.of(), shelfZones),
        new Site.Reader(
            COLD_ROOM, coldRoom.address() + "?antennas=1", Map.of(), Zones.of(COLD_ROOM)),
        new Site.Reader(DemoBeacons.READER, beacons.address(), Map.of(), Zones.of(COLD_ROOM)));
  }

  WarehouseSettings settings(Path folder) {
    Set<EventType> all = Set.of(EventType.values());
    PresenceSettings usual = PresenceSettings.USUAL;
    return new WarehouseSettings(
        new PresenceSettings(
            usual.arriveAfter(), usual.moveAfter(), usual.moveLead(), Duration.ofSeconds(6), false),
        List.of(DOOR),
        JournalSettings.USUAL,
        List.of(
            new OutputSettings("stock-system", all, WebhookDestination.of(receiver.url())),
            new OutputSettings(
                "archive", all, new FileDestination(folder.resolve("events.jsonl")))),
        List.of(beacons.sensorOn(stock.coolBox().ucode(), Duration.ofSeconds(2))));
  }

  /** Puts everything where it is at a second of the story, which has no end. */
  void play(long second) {
    List<Gen2Tag> crates = stock.crates();
    for (int n = 0; n < crates.size(); n++) {
      // Uneven, so that the counts rise and fall.
      long time = second + n * 5L + n * n % 7 * 3L;
      Field store = stores.get((int) ((n + time / ROUND) % stores.size()));
      put(crates.get(n), signals((int) (time % ROUND), store));
    }
    // The cool box's lid is left open every minute and a half.
    double warmth = Math.pow(Math.sin(Math.PI * second / 90), 6);
    beacons.setTemperature(4 + 5.5 * warmth + 0.3 * Math.sin(second / 2.0));
    beacons.setMarker(stock.trolley().ucode(), second % 70 < 45);
    receiver.setAway(second % 60 >= 15 && second % 60 < 40);
  }

  /** The door's two antennas hear each other's tags, as real ones do. */
  private Map<Field, Integer> signals(int time, Field store) {
    int out = time - 2 * AT_A_STOP - IN_STORE;
    int stop = out < 0 ? time / AT_A_STOP : 1 - out / AT_A_STOP;
    return switch (stop) {
      case 0 -> Map.of(door.field(1), NEAR, door.field(2), FAR);
      case 1 -> Map.of(door.field(1), FAR, door.field(2), NEAR);
      default -> stop > 1 ? Map.of(store, NEAR) : Map.of();
    };
  }

  private void put(Gen2Tag tag, Map<Field, Integer> signals) {
    signals.forEach((field, rssi) -> field.add(tag, rssi));
    for (List<Field> fields : List.of(stores, List.of(door.field(1), door.field(2)))) {
      fields.stream().filter(it -> !signals.containsKey(it)).forEach(it -> it.remove(tag));
    }
  }
}
