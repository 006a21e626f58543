package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.ACCESS_COMMAND;
import static org.nifuda.emulator.internal.wire.Parameter.ACCESS_REPORT_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.ACCESS_SPEC_STOP_TRIGGER;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_TAG_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_TARGET_TAG;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_ACCESS_SPEC_CONFIGURATION;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.internal.gen2.BitPattern;
import org.nifuda.emulator.internal.gen2.Transponder;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.Problem;
import org.nifuda.tagformat.Octets;

/**
 * Operations to carry out on the tags that an inventory finds.
 *
 * @param antenna 0 for all
 * @param roSpecId 0 for all
 * @param count the executions after which it is deleted; 0 for no limit
 * @param reportAtOnce its AccessReportSpec, if it has one
 * @param encoded the parameter as the client sent it
 */
public record AccessSpec(
    long id,
    int antenna,
    long roSpecId,
    int count,
    List<Target> targets,
    List<OpSpec> opSpecs,
    Optional<Boolean> reportAtOnce,
    Optional<AccessTuning> tuning,
    Octets encoded) {
  private static final int STATE_OFFSET = 11;
  private static final int OCTANE_BLOCK_WRITE_WORDS = 64;

  /** A C1G2TargetTag. */
  public record Target(BitPattern pattern, boolean match) {
    static Target read(Decoder in) {
      Bank bank = Fields.bank(in, 0);
      boolean match = in.flag("Match");
      in.reserved(5);
      int pointer = in.field("Pointer", 16);
      int bits = in.field("TagMask", 16);
      Octets mask = in.octets((bits + 7) / 8);
      int dataBits = in.field("TagData", 16);
      in.check(dataBits == bits || !in.model().has(Trait.PEDANTIC), "it is not as long as TagMask");
      Octets data = in.octets((dataBits + 7) / 8);
      return new Target(new BitPattern(bank, pointer, bits, mask, data), match);
    }

    boolean accepts(Transponder tag) {
      return pattern.length() == 0 || tag.matches(pattern) == match;
    }
  }

  private record Command(List<Target> targets, List<OpSpec> opSpecs) {
    static Command read(Decoder in) {
      List<Target> targets =
          in.required(C1G2_TAG_SPEC, part -> part.list(1, 2, Target::read, C1G2_TARGET_TAG));
      List<OpSpec> opSpecs = OpSpec.readAll(in);
      int blockWords = 0;
      for (OpSpec opSpec : opSpecs) {
        if (opSpec instanceof OpSpec.Write write && write.isBlockWrite()) {
          blockWords += write.data().length() / 2;
        }
      }
      if (in.model().has(Trait.OCTANE) && blockWords > OCTANE_BLOCK_WRITE_WORDS) {
        throw in.refuse(
            Problem.OVERFLOW_PARAMETER,
            "more than 64 words of BlockWrite may crash a real Speedway");
      }
      return new Command(targets, opSpecs);
    }
  }

  public static AccessSpec read(Decoder in, LongPredicate inUse) {
    long id = Fields.newSpecId(in, "AccessSpecID", inUse);
    int antenna = Fields.antenna(in);
    Fields.protocol(in);
    in.check(!Fields.paddedFlag(in, "CurrentState"), "an AccessSpec must be added disabled");
    long roSpecId = in.wide("ROSpecID", 32);
    int count = in.required(ACCESS_SPEC_STOP_TRIGGER, AccessSpec::readCount);
    Command command = in.required(ACCESS_COMMAND, Command::read);
    return new AccessSpec(
        id,
        antenna,
        roSpecId,
        count,
        command.targets(),
        command.opSpecs(),
        in.optional(ACCESS_REPORT_SPEC, AccessSpec::readReportAtOnce),
        in.optional(IMPINJ_ACCESS_SPEC_CONFIGURATION, AccessTuning::read),
        in.encoded());
  }

  static boolean readReportAtOnce(Decoder in) {
    return in.field("AccessReportTrigger", 8, 0, 1) == 1;
  }

  private static int readCount(Decoder in) {
    boolean counted = in.field("AccessSpecStopTrigger", 8, 0, 1) == 1;
    int count = in.field("OperationCountValue", 16);
    return counted ? count : 0;
  }

  public boolean appliesTo(long runningRoSpec, int antennaInUse) {
    return (roSpecId == 0 || roSpecId == runningRoSpec)
        && (antenna == 0 || antenna == antennaInUse);
  }

  public boolean accepts(Transponder tag) {
    for (Target target : targets) {
      if (!target.accepts(tag)) {
        return false;
      }
    }
    return true;
  }

  /** Writes the parameter back with its CurrentState. */
  public void write(Encoder out, boolean active) {
    out.octets(encoded.slice(0, STATE_OFFSET))
        .flags(active)
        .octets(encoded.slice(STATE_OFFSET + 1, encoded.length()));
  }
}
