package org.nifuda.emulator.internal.scenario;

import java.util.List;
import java.util.function.Consumer;
import org.nifuda.emulator.HfChip;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.HfTag;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;

/** The tags and the actions of an HF reader. */
public final class HfStage extends Stage<HfEmulator, HfTag> {
  static final String SETTINGS = "baud";

  private static final String TAG_KEYS =
      "name chip count serial uid ucode oid userMemory dsfid dsfidLocked afi afiLocked"
          + " lockedBlocks weak leaveAfterWrites inField";

  public HfStage() {
    super(new Catalog<>("UID", HfTag::uid));
    offer("move", " tags", this::move);
    offer("remove", " tags", this::remove);
    offer("inject", " fault", keys -> injection(keys.required("fault")));
    offer("clear-faults", "", keys -> HfEmulator::clearFaults);
    offer("unplug", "", keys -> HfEmulator::unplug);
    offer("plug", "", keys -> HfEmulator::plug);
  }

  @Override
  public Group<HfEmulator, HfTag> define(Value value) {
    Keys keys = Keys.of(value, TAG_KEYS);
    keys.refuseBoth("serial", "uid");
    keys.refuseBoth("count", "uid");
    HfChip chip =
        keys.optional("chip").map(name -> name.as(HfChip::named)).orElse(HfChip.ICODE_SLIX);
    TagEntry<HfTag> entry = TagEntry.make(value, keys, catalog(), serial -> HfTag.of(chip, serial));
    entry.set("uid", Octets::parse, HfTag::withUid);
    entry.set("userMemory", Octets::parse, HfTag::withUserMemory);
    entry.writeUcodes(
        TagType.ISO_18000_3_MODE_1,
        (tag, octets) -> tag.withUserMemory(octets).withDsfid(TagType.DSFID));
    entry.set("dsfid", Scalars::octet, HfTag::withDsfid);
    entry.setIf("dsfidLocked", HfTag::withDsfidLocked);
    entry.set("afi", Scalars::octet, HfTag::withAfi);
    entry.setIf("afiLocked", HfTag::withAfiLocked);
    keys.list("lockedBlocks")
        .forEach(block -> entry.set(block, TagEntry::count, HfTag::withBlockLocked));
    entry.setIf("weak", HfTag::weak);
    entry.set("leaveAfterWrites", TagEntry::count, HfTag::leaveAfterWrites);
    List<HfTag> present =
        keys.optional("inField").map(Value::bool).orElse(true) ? entry.tags() : List.of();
    catalog().enter(entry);
    return new Group<>(entry.tags(), emulator -> emulator.field().addAll(present));
  }

  @Override
  String settings() {
    return SETTINGS;
  }

  @Override
  Consumer<HfEmulator> injection(Value entry) {
    HfFault fault = HfFaultEntry.read(entry);
    return emulator -> emulator.inject(fault);
  }

  private Consumer<HfEmulator> move(Keys keys) {
    List<List<HfTag>> groups = named(keys);
    return emulator -> groups.forEach(emulator.field()::addAll);
  }

  private Consumer<HfEmulator> remove(Keys keys) {
    List<List<HfTag>> groups = named(keys);
    return emulator -> groups.forEach(tags -> tags.forEach(emulator.field()::remove));
  }
}
