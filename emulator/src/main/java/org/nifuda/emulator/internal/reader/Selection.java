package org.nifuda.emulator.internal.reader;

import java.util.List;
import org.nifuda.emulator.internal.gen2.Flags;
import org.nifuda.emulator.internal.gen2.Transponder;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.spec.Filter;
import org.nifuda.emulator.internal.spec.InventoryCommand;
import org.nifuda.emulator.internal.spec.SearchMode;
import org.nifuda.emulator.internal.spec.Singulation;

/** Decides which tags answer in a round, as Select and Query do, and moves their flags. */
final class Selection {
  private final InventoryCommand command;
  private final Singulation singulation;
  private final SearchMode mode;

  Selection(ReaderModel model, InventoryCommand command) {
    this.command = command;
    singulation = command.singulation().orElseThrow();
    SearchMode asked = command.searchMode().orElse(SearchMode.READER_SELECTED);
    SearchMode own = model.has(Trait.OCTANE) ? SearchMode.DUAL_TARGET : SearchMode.SINGLE_TARGET;
    mode = asked == SearchMode.READER_SELECTED ? own : asked;
  }

  /** Powers a tag, and returns whether it takes part. */
  boolean admits(Transponder tag, long now) {
    Flags flags = tag.flags();
    int session = singulation.session();
    flags.powerUp(now);
    if (command.stateAware()) {
      return admitsByFlags(tag, flags);
    }
    boolean inA = flags.isAsserted(session);
    if (mode == SearchMode.TAG_FOCUS && session == 1 && !inA && tag.silicon().isImpinj()) {
      flags.set(session, false);
    }
    boolean targeted =
        switch (mode) {
          case DUAL_TARGET, DUAL_TARGET_WITH_RESET -> true;
          case SINGLE_TARGET_RESET -> !inA;
          case READER_SELECTED, SINGLE_TARGET, TAG_FOCUS -> inA;
        };
    return targeted && passesFilters(tag);
  }

  /** Flips the session's flag. Under dual target a tag goes to B and back within the round. */
  void inventoried(Transponder tag) {
    boolean dual = mode == SearchMode.DUAL_TARGET || mode == SearchMode.DUAL_TARGET_WITH_RESET;
    tag.flags().set(singulation.session(), dual || !tag.flags().isAsserted(singulation.session()));
  }

  private boolean admitsByFlags(Transponder tag, Flags flags) {
    for (Filter filter : command.filters()) {
      boolean matches = tag.matches(filter.mask());
      boolean before = flags.isAsserted(filter.flag());
      if (filter.aware().apply(matches, before) != before) {
        flags.set(filter.flag(), !before);
      }
    }
    boolean inA = flags.isAsserted(singulation.session());
    return singulation
        .query()
        .map(
            query ->
                inA != query.targetB()
                    && (query.anySl() || flags.isAsserted(Flags.SL) != query.notSl()))
        .orElse(inA);
  }

  private boolean passesFilters(Transponder tag) {
    List<Filter> filters = command.filters();
    if (filters.isEmpty()) {
      return true;
    }
    // Tags that the first filter leaves alone start as the opposite of those it acts on.
    Filter.Action first = filters.get(0).unaware();
    boolean selected =
        first.matching() == Filter.Effect.DEASSERT || first.others() == Filter.Effect.DEASSERT;
    for (Filter filter : filters) {
      selected = filter.unaware().apply(tag.matches(filter.mask()), selected);
    }
    return selected;
  }
}
