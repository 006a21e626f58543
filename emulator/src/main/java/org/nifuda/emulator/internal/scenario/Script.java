package org.nifuda.emulator.internal.scenario;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A scenario made ready for one emulator, with tags of its own. */
public record Script<E>(
    List<Consumer<E>> scene,
    List<Step<E>> timeline,
    boolean waitForClient,
    Optional<Duration> repeatEvery) {
  private static final Duration SHORTEST_REPEAT = Duration.ofMillis(10);

  /** An action, and its time from the start of the timeline. */
  public record Step<E>(Duration at, Consumer<E> action) {}

  /** Reads what is not a setting, and checks it against the reader that is to play it. */
  public static <E> Script<E> read(Value document, Stage<E, ?> stage) {
    Keys keys = Settings.keys(document, stage.settings());
    List<Consumer<E>> scene = new ArrayList<>();
    keys.list("tags").forEach(entry -> scene.add(stage.define(entry).placing()));
    keys.list("faults").forEach(entry -> scene.add(stage.injection(entry)));
    List<Step<E>> timeline =
        keys.list("timeline").stream()
            .map(
                entry ->
                    new Step<>(Keys.leading(entry, "at").duration(), stage.action(entry, true)))
            .sorted(Comparator.comparing(Step::at))
            .toList();
    Optional<Duration> repeatEvery = keys.optional("repeatEvery").map(Value::duration);
    if (repeatEvery.isPresent()
        && (repeatEvery.get().compareTo(SHORTEST_REPEAT) < 0
            || timeline.stream().anyMatch(step -> step.at().compareTo(repeatEvery.get()) >= 0))) {
      throw keys.required("repeatEvery")
          .error("it must be at least 10ms, and later than the last step");
    }
    return new Script<>(scene, timeline, keys.flag("waitForClient"), repeatEvery);
  }

  /** Sets the scene and starts the timeline. It must run on the reader's thread. */
  public void play(
      E emulator, Consumer<Runnable> afterFirstClient, BiConsumer<Duration, Runnable> timer) {
    scene.forEach(step -> step.accept(emulator));
    if (waitForClient) {
      afterFirstClient.accept(() -> playTimeline(emulator, timer));
    } else {
      playTimeline(emulator, timer);
    }
  }

  private void playTimeline(E emulator, BiConsumer<Duration, Runnable> timer) {
    timeline.forEach(step -> timer.accept(step.at(), () -> step.action().accept(emulator)));
    repeatEvery.ifPresent(period -> timer.accept(period, () -> playTimeline(emulator, timer)));
  }
}
