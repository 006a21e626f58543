package org.nifuda.emulator.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nifuda.emulator.BleDevice;
import org.nifuda.emulator.BleDevice.Measure;
import org.nifuda.emulator.HciEmulator;
import org.nifuda.emulator.internal.Names;
import org.nifuda.tagformat.Octets;

/** The devices and the actions of a Bluetooth controller. */
public final class HciStage extends Stage<HciEmulator, BleDevice> {
  static final String SETTINGS = "baud";

  private static final String CHANGEABLE =
      "rssi interval lowBattery data "
          + Stream.of(Measure.values()).map(String::valueOf).collect(Collectors.joining(" "));

  public HciStage() {
    super(new Catalog<>("address", device -> Octets.parse(device.address())));
    offer("move", " tags " + CHANGEABLE, keys -> change(keys, true));
    offer("set", " tags " + CHANGEABLE, keys -> change(keys, false));
    offer("remove", " tags", this::remove);
    offer("unplug", "", keys -> HciEmulator::unplug);
    offer("plug", "", keys -> HciEmulator::plug);
    offer("restart", "", keys -> HciEmulator::restart);
    offer("hang", "", keys -> HciEmulator::hang);
  }

  @Override
  public Group<HciEmulator, BleDevice> define(Value value) {
    Keys keys =
        Keys.of(value, "name kind count serial address ucode inScanResponse inField " + CHANGEABLE);
    keys.refuseBoth("serial", "address");
    keys.refuseBoth("count", "address");
    BleDevice.Kind kind =
        keys.optional("kind")
            .map(
                name ->
                    name.as(text -> Names.choose("kind", text, Names.of(BleDevice.Kind.values()))))
            .orElse(
                keys.optional("data").isPresent() ? BleDevice.Kind.OTHER : BleDevice.Kind.MARKER);
    TagEntry<BleDevice> entry =
        TagEntry.make(value, keys, catalog(), serial -> BleDevice.of(kind, serial));
    entry.set("address", Function.identity(), BleDevice::withAddress);
    entry.set("ucode", TagEntry::series, (device, ucodes) -> device.withUcode(ucodes.next()));
    entry.setIf("inScanResponse", BleDevice::inScanResponse);
    entry.tags().forEach(changes(keys));
    List<BleDevice> present =
        keys.optional("inField").map(Value::bool).orElse(true) ? entry.tags() : List.of();
    catalog().enter(entry);
    return new Group<>(entry.tags(), emulator -> emulator.field().addAll(present));
  }

  @Override
  String settings() {
    return SETTINGS;
  }

  @Override
  Consumer<HciEmulator> injection(Value entry) {
    throw entry.error("a controller's faults are steps of the timeline: unplug, restart and hang");
  }

  private Consumer<HciEmulator> change(Keys keys, boolean intoRange) {
    List<BleDevice> devices = named(keys).stream().flatMap(List::stream).toList();
    Consumer<BleDevice> changes = changes(keys);
    return emulator -> {
      devices.forEach(changes);
      emulator.field().addAll(intoRange ? devices : List.of());
    };
  }

  private Consumer<HciEmulator> remove(Keys keys) {
    List<List<BleDevice>> groups = named(keys);
    return emulator -> groups.forEach(devices -> devices.forEach(emulator.field()::remove));
  }

  private static Consumer<BleDevice> changes(Keys keys) {
    Consumer<BleDevice> all =
        setter(keys, "rssi", text -> (int) Scalars.number(text, -127, 20), BleDevice::withRssi)
            .andThen(setter(keys, "interval", Scalars::duration, BleDevice::withInterval))
            .andThen(setter(keys, "lowBattery", Scalars::bool, BleDevice::withLowBattery))
            .andThen(setter(keys, "data", Octets::parse, BleDevice::withData));
    for (Measure measure : Measure.values()) {
      all =
          all.andThen(
              setter(
                  keys,
                  measure.toString(),
                  Scalars::decimal,
                  (device, number) -> device.with(measure, number)));
    }
    return all;
  }

  /** The value is tried on a spare device, so that a bad one is told now and not when it is due. */
  private static <V> Consumer<BleDevice> setter(
      Keys keys, String key, Function<String, V> parser, BiConsumer<BleDevice, V> setter) {
    Optional<Value> given = keys.optional(key);
    if (given.isEmpty()) {
      return device -> {};
    }
    V parsed =
        given
            .get()
            .as(
                text -> {
                  V value = parser.apply(text);
                  setter.accept(BleDevice.of(BleDevice.Kind.OTHER, 0), value);
                  return value;
                });
    return device -> setter.accept(device, parsed);
  }
}
