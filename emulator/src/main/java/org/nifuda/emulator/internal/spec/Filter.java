package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.C1G2_AWARE_FILTER_ACTION;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_TAG_INVENTORY_MASK;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_UNAWARE_FILTER_ACTION;

import java.util.List;
import java.util.stream.Stream;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.internal.gen2.BitPattern;
import org.nifuda.emulator.internal.gen2.Flags;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.tagformat.Octets;

/**
 * A C1G2Filter, which becomes a Select command.
 *
 * @param flag what a state-aware filter changes: a session's number, or {@link Flags#SL}
 */
public record Filter(BitPattern mask, int flag, Action aware, Action unaware, Octets encoded) {
  /** What Select does to a flag. */
  public enum Effect {
    ASSERT,
    DEASSERT,
    NEGATE,
    NOTHING;

    public boolean apply(boolean flag) {
      return switch (this) {
        case ASSERT -> true;
        case DEASSERT -> false;
        case NEGATE -> !flag;
        case NOTHING -> flag;
      };
    }
  }

  /** What Select does to the tags that match, and to the others. */
  public record Action(Effect matching, Effect others) {
    public boolean apply(boolean matches, boolean flag) {
      return (matches ? matching : others).apply(flag);
    }
  }

  /** Gen2's eight actions. */
  private static final List<Action> ACTIONS =
      List.of(
          new Action(Effect.ASSERT, Effect.DEASSERT),
          new Action(Effect.ASSERT, Effect.NOTHING),
          new Action(Effect.NOTHING, Effect.DEASSERT),
          new Action(Effect.NEGATE, Effect.NOTHING),
          new Action(Effect.DEASSERT, Effect.ASSERT),
          new Action(Effect.DEASSERT, Effect.NOTHING),
          new Action(Effect.NOTHING, Effect.ASSERT),
          new Action(Effect.NOTHING, Effect.NEGATE));

  /** The six state-unaware actions are the same without the two that negate. */
  private static final List<Action> UNAWARE_ACTIONS =
      Stream.of(0, 1, 2, 5, 4, 6).map(ACTIONS::get).toList();

  private record Aware(int target, int action) {}

  static Filter read(Decoder in) {
    in.check(in.field("T", 2) < 2, "this reader does not truncate");
    in.reserved(6);
    BitPattern mask = in.required(C1G2_TAG_INVENTORY_MASK, Filter::readMask);
    Aware aware =
        in.optional(
                C1G2_AWARE_FILTER_ACTION,
                part -> new Aware(part.field("Target", 8, 0, 4), part.field("Action", 8, 0, 7)))
            .orElse(new Aware(0, 0));
    int unaware =
        in.optional(C1G2_UNAWARE_FILTER_ACTION, part -> part.field("Action", 8, 0, 5)).orElse(0);
    return new Filter(
        mask,
        aware.target() == 0 ? Flags.SL : aware.target() - 1,
        ACTIONS.get(aware.action()),
        UNAWARE_ACTIONS.get(unaware),
        in.encoded());
  }

  private static BitPattern readMask(Decoder in) {
    Bank bank = Fields.bank(in, 1);
    in.reserved(6);
    int pointer = in.field("Pointer", 16);
    // Select has eight bits for the length.
    int bits = in.field("TagMask", 16, 0, 255);
    return BitPattern.exact(bank, pointer, bits, in.octets((bits + 7) / 8));
  }
}
