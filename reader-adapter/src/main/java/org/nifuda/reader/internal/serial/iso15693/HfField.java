package org.nifuda.reader.internal.serial.iso15693;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagId;
import org.nifuda.reader.TagRead;

/** The tags in front of one reader, for as long as one link lasts. */
public final class HfField {
  private final Coupler coupler;
  private final Clock clock;
  private final Consumer<String> warn;
  private final Map<Uid, Vicc> tags = new HashMap<>();
  private final Stillness stillness = new Stillness();
  private Set<Uid> lastLook = Set.of();
  private Set<String> lastWarnings = Set.of();

  /** {@code warn} hears of trouble once, for as long as it lasts. */
  public HfField(Coupler coupler, Clock clock, Consumer<String> warn) {
    this.coupler = coupler;
    this.clock = clock;
    this.warn = warn;
  }

  /** Returns the tags in the field, with what each holds. */
  public List<Tag> look(boolean sweep, BooleanSupplier hurry) throws ReaderException {
    Set<Uid> earlier = lastLook;
    List<Presence> present = inventory(sweep, hurry);
    List<Tag> found = new ArrayList<>();
    for (Presence presence : present) {
      read(presence, earlier, hurry).ifPresent(found::add);
    }
    return found;
  }

  /** Gives {@code listener} each sighting, until {@code stop}. */
  public void watch(Consumer<List<TagRead>> listener, BooleanSupplier stop) throws ReaderException {
    new HfWatch(this, listener, stop).run();
  }

  /** Returns the way to the tags, for a selftest. */
  public Coupler coupler() {
    return coupler;
  }

  Set<Uid> lastLook() {
    return lastLook;
  }

  List<Presence> inventory(boolean sweep, BooleanSupplier hurry) throws ReaderException {
    boolean thorough = sweep || stillness.isDue();
    Set<String> warnings = new LinkedHashSet<>();
    Set<Uid> earlier = lastLook;
    List<Presence> present = coupler.inventory(new Search(earlier, thorough, hurry, warnings::add));
    warnings.stream().filter(it -> !lastWarnings.contains(it)).forEach(warn);
    lastWarnings = warnings;
    lastLook = present.stream().map(Presence::uid).collect(Collectors.toSet());
    tags.keySet().retainAll(lastLook);
    stillness.looked(earlier, lastLook, thorough);

    return present;
  }

  /** Reads a tag of the latest inventory; {@code earlier} are those of the one before. */
  Optional<Tag> read(Presence presence, Set<Uid> earlier, BooleanSupplier hurry)
      throws ReaderException {
    Sighting sighting = new Sighting(List.of(), null, 1, clock.instant());
    Vicc tag = vicc(presence.uid());
    Memory memory =
        hurry.getAsBoolean()
            ? MemoryScan.CUT_SHORT
            : new MemoryScan(tag, hurry).read(presence.dsfid());
    // With no checksum, a UID that came once and does not answer may be a misprint.
    return coupler.isChecked() || tag.answered || earlier.contains(tag.uid)
        ? Optional.of(
            new Tag(
                new TagId(null, null, tag.uid.octets(), true), tag.chip.name(), memory, sighting))
        : Optional.empty();
  }

  void noteWriting() {
    stillness.wrote();
  }

  Vicc vicc(Uid uid) {
    return tags.computeIfAbsent(uid, it -> new Vicc(coupler, it, new StrayWrites(tags.values())));
  }
}
