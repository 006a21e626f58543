package org.nifuda.emulator.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.nifuda.emulator.Chip;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.internal.model.ReaderModels;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;

/** The tags and the actions of an LLRP reader. */
public final class LlrpStage extends Stage<LlrpEmulator, Gen2Tag> {
  static final String SETTINGS = "airTime clock reportBuffer";

  private static final String TAG_KEYS =
      "name chip count serial epc ucode oid userMemory userMemoryLocked accessPassword killPassword"
          + " leaveAfterWords antennas rssi";

  private final Profile profile;

  public LlrpStage(Profile profile) {
    super(new Catalog<>("TID", Gen2Tag::tid));
    this.profile = profile;
    offer("move", " tags antennas rssi", this::move);
    offer("remove", " tags", this::remove);
    offer("inject", " fault", keys -> injection(keys.required("fault")));
    offer("clear-faults", "", keys -> LlrpEmulator::clearFaults);
    offer("gpi", " port high", this::gpi);
    offer("unplug", " antenna", keys -> plug(keys, false));
    offer("plug", " antenna", keys -> plug(keys, true));
  }

  @Override
  public Group<LlrpEmulator, Gen2Tag> define(Value value) {
    Keys keys = Keys.of(value, TAG_KEYS);
    Chip chip = keys.optional("chip").map(name -> name.as(Chip::named)).orElse(Chip.MONZA_4QT);
    TagEntry<Gen2Tag> entry =
        TagEntry.make(value, keys, catalog(), serial -> Gen2Tag.of(chip, serial));
    entry.set("epc", Octets::parse, Gen2Tag::withEpc);
    entry.set("userMemory", Octets::parse, Gen2Tag::withUserMemory);
    entry.set("accessPassword", Scalars::password, Gen2Tag::withAccessPassword);
    entry.set("killPassword", Scalars::password, Gen2Tag::withKillPassword);
    entry.set("leaveAfterWords", TagEntry::count, Gen2Tag::leaveAfterWords);
    entry.writeUcodes(TagType.ISO_18000_6_TYPE_C, Gen2Tag::withUserMemory);
    entry.setIf("userMemoryLocked", Gen2Tag::withUserMemoryLocked);
    Position position = Position.read(keys, profile);
    catalog().enter(entry);
    return new Group<>(entry.tags(), emulator -> position.move(entry.tags(), emulator));
  }

  @Override
  String settings() {
    return SETTINGS;
  }

  @Override
  Consumer<LlrpEmulator> injection(Value entry) {
    Fault fault = FaultEntry.read(entry);
    return emulator -> emulator.inject(fault);
  }

  private Consumer<LlrpEmulator> move(Keys keys) {
    return moveTo(keys, Position.read(keys, profile));
  }

  private Consumer<LlrpEmulator> remove(Keys keys) {
    return moveTo(keys, new Position(List.of(), Optional.empty()));
  }

  private Consumer<LlrpEmulator> moveTo(Keys keys, Position position) {
    List<List<Gen2Tag>> groups = named(keys);
    return emulator -> groups.forEach(tags -> position.move(tags, emulator));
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
