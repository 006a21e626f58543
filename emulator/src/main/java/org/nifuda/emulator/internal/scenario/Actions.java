package org.nifuda.emulator.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.internal.Names;
import org.nifuda.emulator.internal.model.ReaderModels;

/** Reads the things that a timeline or a request can do to an emulator. */
public final class Actions {
  private final Profile profile;
  private final Catalog catalog;
  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  private record Kind(String keys, Function<Keys, Consumer<LlrpEmulator>> reader) {}

  public Actions(Profile profile, Catalog catalog) {
    this.profile = profile;
    this.catalog = catalog;
    kinds.put("move", new Kind(" tags antennas rssi", this::move));
    kinds.put("remove", new Kind(" tags", this::remove));
    kinds.put("inject", new Kind(" fault", Actions::inject));
    kinds.put("clear-faults", new Kind("", keys -> LlrpEmulator::clearFaults));
    kinds.put("gpi", new Kind(" port high", this::gpi));
    kinds.put("unplug", new Kind(" antenna", keys -> plug(keys, false)));
    kinds.put("plug", new Kind(" antenna", keys -> plug(keys, true)));
  }

  /** Reads an action; {@code timed} if it is in a timeline, where it also has {@code at}. */
  public Consumer<LlrpEmulator> read(Value entry, boolean timed) {
    Kind kind = Keys.leading(entry, "do").as(name -> Names.choose("action", name, kinds));
    return kind.reader().apply(Keys.of(entry, (timed ? "at do" : "do") + kind.keys()));
  }

  /** Puts newly defined tags where their entry says. */
  public static void place(TagGroup group, LlrpEmulator emulator) {
    group.position().move(group.tags(), emulator);
  }

  private Consumer<LlrpEmulator> move(Keys keys) {
    return moveTo(keys, TagGroup.Position.read(keys, profile));
  }

  private Consumer<LlrpEmulator> remove(Keys keys) {
    return moveTo(keys, new TagGroup.Position(List.of(), Optional.empty()));
  }

  private Consumer<LlrpEmulator> moveTo(Keys keys, TagGroup.Position position) {
    List<List<Gen2Tag>> groups =
        keys.required("tags").list().stream().map(name -> name.as(catalog::find)).toList();
    return emulator -> groups.forEach(tags -> position.move(tags, emulator));
  }

  private static Consumer<LlrpEmulator> inject(Keys keys) {
    Fault fault = FaultEntry.read(keys.required("fault"));
    return emulator -> emulator.inject(fault);
  }

  private Consumer<LlrpEmulator> gpi(Keys keys) {
    int inputs = ReaderModels.of(profile).device().gpios();
    if (inputs == 0) {
      throw keys.required("do").error("the " + profile + " profile has no GPI");
    }
    int port = keys.required("port").integer(1, inputs);
    boolean high = keys.required("high").bool();
    return emulator -> emulator.setGpi(port, high);
  }

  private Consumer<LlrpEmulator> plug(Keys keys, boolean connected) {
    int antenna = keys.required("antenna").integer(1, profile.antennas());
    return emulator -> emulator.setAntennaConnected(antenna, connected);
  }
}
