package org.nifuda.emulator.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.nifuda.emulator.internal.Names;

/**
 * Reads what a scenario or a request can do to one emulator.
 *
 * @param <E> the kind of emulator
 * @param <T> the kind of its tags
 */
public abstract sealed class Stage<E, T> permits LlrpStage, HfStage, HciStage {
  private final Catalog<T> catalog;
  private final Map<String, Kind<E>> actions = new LinkedHashMap<>();

  /** New tags, and what puts them where their entry says. */
  public record Group<E, T>(List<T> tags, Consumer<E> placing) {}

  private record Kind<E>(String keys, Function<Keys, Consumer<E>> reader) {}

  Stage(Catalog<T> catalog) {
    this.catalog = catalog;
  }

  public Catalog<T> catalog() {
    return catalog;
  }

  /** Reads an entry of {@code tags}, and enters its tags in the catalog. */
  public abstract Group<E, T> define(Value entry);

  /** Reads an action; {@code timed} if it is in a timeline, where it also has {@code at}. */
  public Consumer<E> action(Value entry, boolean timed) {
    Kind<E> kind = Keys.leading(entry, "do").as(name -> Names.choose("action", name, actions));
    return kind.reader().apply(Keys.of(entry, (timed ? "at do" : "do") + kind.keys()));
  }

  /** Returns the keys of a scenario that are the reader's settings. */
  abstract String settings();

  /** Reads a fault, and returns what injects it. */
  abstract Consumer<E> injection(Value fault);

  final void offer(String action, String keys, Function<Keys, Consumer<E>> reader) {
    actions.put(action, new Kind<>(keys, reader));
  }

  /** Returns the groups of tags that an action names. */
  final List<List<T>> named(Keys keys) {
    return keys.required("tags").list().stream().map(name -> name.as(catalog::find)).toList();
  }
}
