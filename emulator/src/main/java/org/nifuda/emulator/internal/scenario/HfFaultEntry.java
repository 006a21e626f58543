package org.nifuda.emulator.internal.scenario;

import static org.nifuda.emulator.internal.scenario.FaultEntry.chance;
import static org.nifuda.emulator.internal.scenario.FaultEntry.time;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.nifuda.emulator.HfFault;
import org.nifuda.emulator.internal.Names;

/** Reads a fault of an HF reader: its {@code type}, its figures, and the request it waits for. */
final class HfFaultEntry {
  private static final Map<String, Kind> KINDS = new LinkedHashMap<>();

  private record Kind(String keys, Function<Keys, HfFault> reader) {}

  static {
    KINDS.put("noise", likely(HfFault.Noise::new));
    KINDS.put("bad-crc", likely(HfFault.BadCrc::new));
    KINDS.put("split-reply", new Kind(" gap", HfFaultEntry::splitReply));
    KINDS.put("late-reply", new Kind(" time", keys -> new HfFault.LateReply(time(keys))));
    KINDS.put("lost-reply", likely(HfFault.LostReply::new));
    KINDS.put("no-response", likely(HfFault.NoResponse::new));
    KINDS.put("lost-answer", likely(HfFault.LostAnswer::new));
    KINDS.put("missed-read", likely(HfFault.MissedRead::new));
    KINDS.put("weak-write", likely(HfFault.WeakWrite::new));
    KINDS.put("tag-leaves", new Kind(" probability returnsAfter", HfFaultEntry::tagLeaves));
    KINDS.put("unplug", new Kind(" time", keys -> new HfFault.Unplug(time(keys))));
  }

  private HfFaultEntry() {}

  static HfFault read(Value entry) {
    Kind kind = Keys.leading(entry, "type").as(type -> Names.choose("fault", type, KINDS));
    Keys keys = Keys.of(entry, "type" + kind.keys() + " nth");
    keys.refuseBoth("nth", "probability");
    HfFault fault = kind.reader().apply(keys);
    return keys.optional("nth")
        .map(nth -> fault.at(nth.integer(1, Integer.MAX_VALUE)))
        .orElse(fault);
  }

  private static Kind likely(Function<Double, HfFault> maker) {
    return new Kind(" probability", keys -> chanceOrOnce(keys, maker));
  }

  private static HfFault chanceOrOnce(Keys keys, Function<Double, HfFault> maker) {
    return keys.optional("nth").isPresent() ? maker.apply(1.0) : chance(keys, maker);
  }

  private static HfFault splitReply(Keys keys) {
    return new HfFault.SplitReply(keys.required("gap").duration());
  }

  private static HfFault tagLeaves(Keys keys) {
    Optional<Duration> returnsAfter = keys.optional("returnsAfter").map(Value::duration);
    return chanceOrOnce(keys, probability -> new HfFault.TagLeaves(probability, returnsAfter));
  }
}
