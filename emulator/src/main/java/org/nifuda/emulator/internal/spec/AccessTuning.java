package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_ACCESS_SPEC_CONFIGURATION;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_BLOCK_WRITE_WORD_COUNT;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_OP_SPEC_RETRY_COUNT;

import java.util.Optional;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Encoder;

/**
 * An ImpinjAccessSpecConfiguration.
 *
 * @param blockWords the words in one BlockWrite command, 1 or 2
 * @param retries how often to repeat a command that got no answer, 0 to 3
 */
public record AccessTuning(Optional<Integer> blockWords, Optional<Integer> retries) {
  public static final AccessTuning FACTORY = new AccessTuning(Optional.of(1), Optional.of(0));

  static AccessTuning read(Decoder in) {
    return new AccessTuning(
        in.optional(IMPINJ_BLOCK_WRITE_WORD_COUNT, part -> part.field("WordCount", 16, 1, 2)),
        in.optional(IMPINJ_OP_SPEC_RETRY_COUNT, part -> part.field("RetryCount", 16, 0, 3)));
  }

  /** Returns this with the parts that {@code change} has. */
  public AccessTuning with(AccessTuning change) {
    return new AccessTuning(
        change.blockWords.or(() -> blockWords), change.retries.or(() -> retries));
  }

  public void write(Encoder out) {
    out.parameter(
        IMPINJ_ACCESS_SPEC_CONFIGURATION,
        () ->
            out.parameter(IMPINJ_BLOCK_WRITE_WORD_COUNT, () -> out.u16(blockWords.orElseThrow()))
                .parameter(IMPINJ_OP_SPEC_RETRY_COUNT, () -> out.u16(retries.orElseThrow())));
  }
}
