package org.nifuda.emulator.internal.reader;

import static org.nifuda.emulator.internal.wire.Parameter.C1G2_BLOCK_ERASE;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_BLOCK_ERASE_RESULT;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_BLOCK_PERMALOCK;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_BLOCK_PERMALOCK_RESULT;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_BLOCK_WRITE;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_BLOCK_WRITE_RESULT;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_GET_BLOCK_PERMALOCK_STATUS;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_GET_BLOCK_PERMALOCK_STATUS_RESULT;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_KILL;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_KILL_RESULT;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_LOCK;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_LOCK_RESULT;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_READ;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_READ_RESULT;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_WRITE;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_WRITE_RESULT;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_BLOCK_PERMALOCK;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_BLOCK_PERMALOCK_RESULT;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_GET_BLOCK_PERMALOCK_STATUS;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_GET_BLOCK_PERMALOCK_STATUS_RESULT;

import org.nifuda.emulator.internal.gen2.Outcome;
import org.nifuda.emulator.internal.gen2.Reply;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.Parameter;

/** Writes OpSpec results. One outcome has a different code for each operation and each version. */
final class ResultCodes {
  private static final int NONE = -1;

  /** The codes of one operation. Those above {@code lastIn101} exist in LLRP 1.1 only. */
  private record Codes(
      int tagError, int noResponse, int overrun, int locked, int wrongPassword, int lastIn101) {}

  private static final Codes READ = new Codes(1, 2, 4, 5, 6, 3);
  private static final Codes WRITE = new Codes(4, 5, 1, 2, 7, 6);
  private static final Codes KILL = new Codes(3, 4, NONE, NONE, 6, 5);
  private static final Codes LOCK = new Codes(2, 3, 6, 7, 5, 4);
  private static final Codes PERMALOCK = new Codes(2, 3, 6, NONE, 5, 6);
  private static final Codes PERMALOCK_STATUS = new Codes(1, 2, 5, NONE, 4, 5);

  private ResultCodes() {}

  static void write(Encoder out, Sighting.Result result, ReaderModel model, int version) {
    Parameter type = resultType(result.opSpecType());
    Codes codes = codes(type);
    Reply reply = result.reply();
    int code = code(codes, reply.outcome(), model, version);
    out.parameter(
        type,
        () -> {
          out.u8(code).u16(result.opSpecId());
          if (codes.equals(READ) || codes.equals(PERMALOCK_STATUS)) {
            out.words(reply.data());
          } else if (type == C1G2_WRITE_RESULT || type == C1G2_BLOCK_WRITE_RESULT) {
            out.u16(reply.wordsWritten());
          }
        });
  }

  private static int code(Codes codes, Outcome outcome, ReaderModel model, int version) {
    int last = version == 1 ? codes.lastIn101() : Integer.MAX_VALUE;
    // Except in a read, Octane calls a lost tag or a wrong password a tag error.
    int silence =
        model.has(Trait.OCTANE) && !codes.equals(READ) ? codes.tagError() : codes.noResponse();
    return switch (outcome) {
      case SUCCESS -> 0;
      case ZERO_KILL_PASSWORD -> 1;
      case TAG_ERROR -> codes.tagError();
      case NO_RESPONSE -> codes.noResponse();
      case TAG_LOST -> silence;
      case WRONG_PASSWORD -> ifDefined(codes.wrongPassword(), last, silence);
      case MEMORY_OVERRUN -> ifDefined(codes.overrun(), last, codes.tagError());
      case MEMORY_LOCKED -> ifDefined(codes.locked(), last, codes.tagError());
    };
  }

  private static int ifDefined(int code, int last, int otherwise) {
    return code != NONE && code <= last ? code : otherwise;
  }

  private static Parameter resultType(Parameter opSpecType) {
    return switch (opSpecType) {
      case C1G2_READ -> C1G2_READ_RESULT;
      case C1G2_WRITE -> C1G2_WRITE_RESULT;
      case C1G2_KILL -> C1G2_KILL_RESULT;
      case C1G2_LOCK -> C1G2_LOCK_RESULT;
      case C1G2_BLOCK_ERASE -> C1G2_BLOCK_ERASE_RESULT;
      case C1G2_BLOCK_WRITE -> C1G2_BLOCK_WRITE_RESULT;
      case C1G2_BLOCK_PERMALOCK -> C1G2_BLOCK_PERMALOCK_RESULT;
      case C1G2_GET_BLOCK_PERMALOCK_STATUS -> C1G2_GET_BLOCK_PERMALOCK_STATUS_RESULT;
      case IMPINJ_BLOCK_PERMALOCK -> IMPINJ_BLOCK_PERMALOCK_RESULT;
      case IMPINJ_GET_BLOCK_PERMALOCK_STATUS -> IMPINJ_GET_BLOCK_PERMALOCK_STATUS_RESULT;
      default -> throw new IllegalArgumentException(opSpecType + " is not an OpSpec");
    };
  }

  private static Codes codes(Parameter resultType) {
    return switch (resultType) {
      case C1G2_READ_RESULT -> READ;
      case C1G2_KILL_RESULT -> KILL;
      case C1G2_LOCK_RESULT -> LOCK;
      case C1G2_BLOCK_PERMALOCK_RESULT, IMPINJ_BLOCK_PERMALOCK_RESULT -> PERMALOCK;
      case C1G2_GET_BLOCK_PERMALOCK_STATUS_RESULT, IMPINJ_GET_BLOCK_PERMALOCK_STATUS_RESULT ->
          PERMALOCK_STATUS;
      default -> WRITE;
    };
  }
}
