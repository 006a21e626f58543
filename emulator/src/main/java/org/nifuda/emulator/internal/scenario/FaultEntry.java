package org.nifuda.emulator.internal.scenario;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.internal.Names;

/** Reads a fault: its {@code type}, its figures, and the message that it waits for. */
public final class FaultEntry {
  private static final Map<String, Kind> KINDS = new LinkedHashMap<>();

  private record Kind(String keys, Function<Keys, Fault> reader) {}

  static {
    KINDS.put("missed-read", new Kind(" probability", keys -> chance(keys, Fault.MissedRead::new)));
    KINDS.put("rssi-noise", new Kind(" decibels", FaultEntry::rssiNoise));
    KINDS.put("no-response", new Kind(" probability", keys -> chance(keys, Fault.NoResponse::new)));
    KINDS.put("weak-write", new Kind(" probability", keys -> chance(keys, Fault.WeakWrite::new)));
    KINDS.put("tag-leaves", new Kind(" probability returnsAfter", FaultEntry::tagLeaves));
    KINDS.put("drop-link", new Kind("", keys -> new Fault.DropLink()));
    KINDS.put("stall-link", new Kind(" time", keys -> new Fault.StallLink(time(keys))));
    KINDS.put("half-open-link", new Kind("", keys -> new Fault.HalfOpenLink()));
    KINDS.put("reboot", new Kind(" time", keys -> new Fault.Reboot(time(keys))));
    KINDS.put("busy", new Kind("", keys -> new Fault.Busy()));
    KINDS.put("refuse", new Kind(" status errorMessage", FaultEntry::refuse));
    KINDS.put("delay-answer", new Kind(" time", keys -> new Fault.DelayAnswer(time(keys))));
  }

  private FaultEntry() {}

  public static Fault read(Value entry) {
    Kind kind = Keys.leading(entry, "type").as(type -> Names.choose("fault", type, KINDS));
    Keys keys = Keys.of(entry, "type" + kind.keys() + " before after nth");
    keys.refuseBoth("before", "after");
    Fault fault = kind.reader().apply(keys);
    Optional<Value> message = keys.optional("before").or(() -> keys.optional("after"));
    if (message.isEmpty()) {
      if (keys.optional("nth").isPresent()) {
        throw keys.required("nth").error("name the message with 'before' or 'after'");
      }
      return fault;
    }
    int nth = keys.optional("nth").map(number -> number.integer(1, Integer.MAX_VALUE)).orElse(0);
    boolean after = keys.optional("after").isPresent();
    return message
        .get()
        .as(name -> new Fault.OnMessage(fault, name.toUpperCase(Locale.ROOT), nth, after));
  }

  private static Fault tagLeaves(Keys keys) {
    Optional<Duration> returnsAfter = keys.optional("returnsAfter").map(Value::duration);
    return chance(keys, probability -> new Fault.TagLeaves(probability, returnsAfter));
  }

  private static Fault rssiNoise(Keys keys) {
    return keys.required("decibels").as(text -> new Fault.RssiNoise(Scalars.decibels(text)));
  }

  private static Fault refuse(Keys keys) {
    return new Fault.Refuse(keys.required("status").integer(1, 0xFFFF), keys.flag("errorMessage"));
  }

  static <F> F chance(Keys keys, Function<Double, F> maker) {
    return keys.required("probability").as(text -> maker.apply(Scalars.probability(text)));
  }

  static Duration time(Keys keys) {
    return keys.required("time").duration();
  }
}
