package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.AI_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.LOOP_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.RF_SURVEY_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.RO_BOUNDARY_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.RO_REPORT_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.RO_SPEC_START_TRIGGER;
import static org.nifuda.emulator.internal.wire.Parameter.RO_SPEC_STOP_TRIGGER;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.tagformat.Octets;

/**
 * A reader operation.
 *
 * @param priority 0 is the highest
 * @param loops how often to go through the AISpecs; 0 for ever
 * @param encoded the parameter as the client sent it
 */
public record RoSpec(
    long id,
    int priority,
    StartTrigger start,
    StopTrigger stop,
    List<AiSpec> aiSpecs,
    long loops,
    Optional<ReportSpec> report,
    Octets encoded) {
  private static final int STATE_OFFSET = 9;

  private record Boundary(StartTrigger start, StopTrigger stop) {}

  /**
   * Reads the parameter.
   *
   * @param configured gives the reader's present settings for an antenna
   */
  public static RoSpec read(
      Decoder in, LongPredicate inUse, IntFunction<AntennaSettings> configured) {
    ReaderModel.Limits limits = in.model().limits();
    long id = Fields.newSpecId(in, "ROSpecID", inUse);
    int priority = in.field("Priority", 8, 0, limits.priorities() - 1);
    in.check(in.field("CurrentState", 8) == 0, "a ROSpec must be added disabled");
    Boundary boundary =
        in.required(
            RO_BOUNDARY_SPEC,
            part ->
                new Boundary(
                    part.required(RO_SPEC_START_TRIGGER, StartTrigger::read),
                    part.required(RO_SPEC_STOP_TRIGGER, StopTrigger::read)));
    List<AiSpec> aiSpecs =
        in.list(
            1,
            limits.specsPerRoSpec(),
            part -> AiSpec.read(part, configured),
            AI_SPEC,
            RF_SURVEY_SPEC);
    long loops = in.optional(LOOP_SPEC, part -> part.wide("LoopCount", 32)).orElse(1L);
    Optional<ReportSpec> report = in.optional(RO_REPORT_SPEC, ReportSpec::read);
    return new RoSpec(
        id, priority, boundary.start(), boundary.stop(), aiSpecs, loops, report, in.encoded());
  }

  /** Writes the parameter back with a CurrentState of 0 (disabled), 1 (inactive) or 2 (active). */
  public void write(Encoder out, int state) {
    out.octets(encoded.slice(0, STATE_OFFSET))
        .u8(state)
        .octets(encoded.slice(STATE_OFFSET + 1, encoded.length()));
  }
}
