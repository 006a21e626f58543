package org.nifuda.emulator.internal.scenario;

import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.nifuda.emulator.AirTime;
import org.nifuda.emulator.Fault;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.Profile;
import org.nifuda.emulator.internal.Names;
import org.nifuda.emulator.internal.reader.Reader;

/** A scenario made ready for one emulator, with tags of its own. */
public record Script(
    Catalog catalog,
    List<TagGroup> groups,
    List<Fault> faults,
    List<Step> timeline,
    boolean waitForClient,
    Optional<Duration> repeatEvery) {
  private static final String KEYS =
      "version profile seed airTime clock reportBuffer tags faults timeline waitForClient"
          + " repeatEvery";
  private static final Duration SHORTEST_REPEAT = Duration.ofMillis(10);

  /** An action, and its time from the start of the timeline. */
  public record Step(Duration at, Consumer<LlrpEmulator> action) {}

  /** Returns the script in which nothing happens. */
  public static Script empty() {
    return new Script(new Catalog(), List.of(), List.of(), List.of(), false, Optional.empty());
  }

  /** Gives a builder the settings that a scenario has, and returns the profile that it is for. */
  public static Profile configure(Value document, LlrpEmulator.Builder builder) {
    Keys keys = keys(document);
    Optional<Profile> profile = keys.optional("profile").map(name -> name.as(Profile::named));
    profile.ifPresent(builder::profile);
    keys.optional("seed")
        .ifPresent(seed -> builder.seed(seed.number(Long.MIN_VALUE, Long.MAX_VALUE)));
    keys.optional("airTime").ifPresent(figures -> builder.airTime(airTime(figures)));
    keys.optional("reportBuffer")
        .ifPresent(size -> builder.reportBuffer(size.integer(1, 1_000_000)));
    keys.optional("clock").ifPresent(clock -> setClock(clock, builder));
    return profile.orElse(Profile.SPEEDWAY);
  }

  /** Reads the rest of a scenario, and checks it against the profile that is to play it. */
  public static Script read(Value document, Profile profile) {
    Keys keys = keys(document);
    Catalog catalog = new Catalog();
    List<TagGroup> groups =
        keys.list("tags").stream().map(entry -> catalog.define(entry, profile)).toList();
    List<Fault> faults = keys.list("faults").stream().map(FaultEntry::read).toList();
    Actions actions = new Actions(profile, catalog);
    List<Step> timeline =
        keys.list("timeline").stream()
            .map(entry -> new Step(Keys.leading(entry, "at").duration(), actions.read(entry, true)))
            .sorted(Comparator.comparing(Step::at))
            .toList();
    Optional<Duration> repeatEvery = keys.optional("repeatEvery").map(Value::duration);
    if (repeatEvery.isPresent()
        && (repeatEvery.get().compareTo(SHORTEST_REPEAT) < 0
            || timeline.stream().anyMatch(step -> step.at().compareTo(repeatEvery.get()) >= 0))) {
      throw keys.required("repeatEvery")
          .error("it must be at least 10ms, and later than the last step");
    }
    return new Script(catalog, groups, faults, timeline, keys.flag("waitForClient"), repeatEvery);
  }

  /** Sets the scene and starts the timeline. It must run on the reader's thread. */
  public void play(LlrpEmulator emulator, Reader reader) {
    groups.forEach(group -> Actions.place(group, emulator));
    faults.forEach(emulator::inject);
    if (waitForClient) {
      reader.afterFirstClient(() -> playTimeline(emulator, reader));
    } else {
      playTimeline(emulator, reader);
    }
  }

  private void playTimeline(LlrpEmulator emulator, Reader reader) {
    timeline.forEach(step -> reader.later(step.at(), () -> step.action().accept(emulator)));
    repeatEvery.ifPresent(period -> reader.later(period, () -> playTimeline(emulator, reader)));
  }

  /** The version comes first, since a later one may have other keys. */
  private static Keys keys(Value document) {
    Value version = Keys.leading(document, "version");
    if (!version.text().equals("1")) {
      throw version.error(
          "this emulator reads version 1, not '" + Names.shorten(version.text()) + "'");
    }
    return Keys.of(document, KEYS);
  }

  private static AirTime airTime(Value value) {
    if (value instanceof Value.Text) {
      Map<String, AirTime> named =
          new TreeMap<>(Map.of("none", AirTime.NONE, "typical", AirTime.TYPICAL));
      return value.as(name -> Names.choose("air time", name, named));
    }
    Keys keys = Keys.of(value, "singulation read write");
    Duration singulation = keys.required("singulation").duration();
    Duration read = keys.required("read").duration();
    Duration write = keys.required("write").duration();
    return value.at(() -> new AirTime(singulation, read, write));
  }

  private static void setClock(Value value, LlrpEmulator.Builder builder) {
    if (value.text().equalsIgnoreCase("uptime")) {
      builder.uptimeOnly();
    } else {
      Clock real = Clock.systemUTC();
      builder.clock(
          Clock.offset(real, Duration.between(real.instant(), value.as(Scalars::instant))));
    }
  }
}
