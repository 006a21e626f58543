package org.nifuda.app.demo;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.nifuda.app.command.SampleTags;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.service.Service;
import org.nifuda.app.site.Site;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.reader.Quantity;
import org.nifuda.tagformat.TagType;
import org.nifuda.tagformat.Ucode;
import org.nifuda.tagformat.UcodeOid;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.nifuda.warehouse.internal.settings.PresenceSettings;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;

/** The plain demo's warehouse. It moves emulated things, and prints what the journal then holds. */
final class DemoJourney {
  private static final Ucode CRATE = SampleTags.ucode(0x2001);
  private static final Ucode COOL_BOX = SampleTags.ucode(0x2002);
  private static final PresenceSettings HASTY =
      new PresenceSettings(
          Duration.ofMillis(200), Duration.ofMillis(200), 4, Duration.ofSeconds(1), false);
  private static final Duration LOOK_EVERY = Duration.ofMillis(20);
  private static final int MOST_LOOKS = 3000;

  private final Terminal terminal;
  private final Journal journal;
  private long printed;

  private DemoJourney(Terminal terminal, Journal journal) {
    this.terminal = terminal;
    this.journal = journal;
  }

  /** Returns whether each event came. */
  static boolean show(Terminal terminal, Path folder, Consumer<String> step)
      throws IOException, InterruptedException {
    try (LlrpEmulator door = DemoWarehouse.reader();
        DemoBeacons beacons = new DemoBeacons();
        Service service = Service.start(site(folder, door, beacons), null)) {
      DemoJourney journey = new DemoJourney(terminal, service.warehouse().journal());
      step.accept("5. A crate goes through a door with two antennas, and both of them hear it.");
      if (!journey.crate(door)) {
        return false;
      }
      step.accept("6. A cool box has a Bluetooth ucode marker and a thermometer, and warms up.");
      return journey.coolBox(beacons);
    }
  }

  private static Site site(Path folder, LlrpEmulator door, DemoBeacons beacons) {
    return new Site(
        folder,
        folder.resolve("warehouse.db").toString(),
        Site.Http.onLoopback(0),
        List.of(
            new Site.Reader(
                DemoWarehouse.DOOR.name(), door.address(), Map.of(), DemoWarehouse.DOOR_ZONES),
            new Site.Reader(
                DemoBeacons.READER,
                beacons.address(),
                Map.of(),
                Zones.of(DemoWarehouse.COLD_ROOM))),
        new WarehouseSettings(
            HASTY,
            List.of(DemoWarehouse.DOOR),
            JournalSettings.USUAL,
            List.of(),
            List.of(beacons.sensorOn(COOL_BOX, Duration.ofMinutes(1)))));
  }

  private boolean crate(LlrpEmulator door) throws IOException, InterruptedException {
    Gen2Tag tag =
        SampleTags.blank(Chip.MONZA_4QT, 1)
            .withUserMemory(TagType.ISO_18000_6_TYPE_C.encode(CRATE, UcodeOid.UID));
    door.field(1).add(tag, DemoWarehouse.NEAR);
    door.field(2).add(tag, DemoWarehouse.FAR);
    if (!await(EventType.ARRIVED)) {
      return false;
    }
    door.field(1).add(tag, DemoWarehouse.FAR);
    door.field(2).add(tag, DemoWarehouse.NEAR);
    if (!await(EventType.MOVED)) {
      return false;
    }
    door.field(1).clear();
    door.field(2).clear();
    return await(EventType.DEPARTED);
  }

  private boolean coolBox(DemoBeacons beacons) throws IOException, InterruptedException {
    beacons.setMarker(COOL_BOX, true);
    beacons.setTemperature(4.5);
    if (!await(EventType.ARRIVED, EventType.READING)) {
      return false;
    }
    beacons.setTemperature(9.2);
    return await(EventType.THRESHOLD);
  }

  /** Prints the events about items, until one of each type has come. */
  private boolean await(EventType... types) throws IOException, InterruptedException {
    Set<EventType> missing = EnumSet.copyOf(List.of(types));
    for (int look = 0; look < MOST_LOOKS; look++) {
      for (Entry entry : journal.after(printed, 100)) {
        printed = entry.sequence();
        Event event = entry.event();
        if (event.subject() != null) {
          terminal.print(
              String.format(
                  Locale.ROOT, "   %-10s %s %s", event.type().word(), entry.key(), story(event)));
          missing.remove(event.type());
        }
      }
      if (missing.isEmpty()) {
        return true;
      } else if (terminal.awaitStop(LOOK_EVERY)) {
        return false;
      }
    }
    terminal.print("   This event did NOT come: " + missing.iterator().next().word());
    return false;
  }

  private static String story(Event event) {
    String zone = event.get(Field.ZONE);
    BigDecimal celsius = event.readings().get(Quantity.TEMPERATURE);
    return switch (event.type()) {
      case MOVED ->
          "%s to %s (%s)".formatted(event.get(Field.FROM), zone, event.get(Field.DIRECTION));
      case DEPARTED -> "from " + zone;
      case READING -> celsius + " degrees C";
      case THRESHOLD -> celsius + " degrees C, " + event.get(Field.STATE) + " its limit";
      default -> "at " + zone;
    };
  }
}
