package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.C1G2_AWARE_SINGULATION_ACTION;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_SINGULATION_CONTROL;

import java.util.Optional;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Encoder;

/** A C1G2SingulationControl. The population and transit time are kept, and not acted on. */
public record Singulation(int session, int population, long transitTime, Optional<Query> query) {
  /** Which tags answer a state-aware Query. {@code anySl} is LLRP 1.1's S_All. */
  public record Query(boolean targetB, boolean notSl, boolean anySl) {
    static Query read(Decoder in) {
      boolean targetB = in.flag("I");
      boolean notSl = in.flag("S");
      boolean in11 = in.dialect().version() > 1;
      boolean anySl = in11 && in.flag("S_All");
      in.reserved(in11 ? 5 : 6);
      return new Query(targetB, notSl, anySl);
    }
  }

  static Singulation read(Decoder in) {
    int session = in.field("Session", 2);
    in.reserved(6);
    return new Singulation(
        session,
        in.field("TagPopulation", 16),
        in.wide("TagTransitTime", 32),
        in.optional(C1G2_AWARE_SINGULATION_ACTION, Query::read));
  }

  void write(Encoder out) {
    out.parameter(
        C1G2_SINGULATION_CONTROL,
        () -> {
          out.u8(session << 6).u16(population).u32(transitTime);
          query.ifPresent(
              action ->
                  out.parameter(
                      C1G2_AWARE_SINGULATION_ACTION,
                      () -> out.flags(action.targetB(), action.notSl(), action.anySl())));
        });
  }
}
