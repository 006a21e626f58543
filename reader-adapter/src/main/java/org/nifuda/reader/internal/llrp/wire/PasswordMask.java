package org.nifuda.reader.internal.llrp.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Overwrites passwords in a copy of a frame, wherever LLRP can carry them. */
final class PasswordMask {
  /** Each octet of a password becomes an asterisk. */
  static final int FILL = '*';

  private static final int ACCESS_SPEC = 207;
  private static final int ACCESS_COMMAND = 209;
  private static final int C1G2_READ = 341;
  private static final int C1G2_WRITE = 342;
  private static final int C1G2_KILL = 343;
  private static final int C1G2_LOCK = 344;
  private static final int C1G2_BLOCK_ERASE = 346;
  private static final int C1G2_BLOCK_WRITE = 347;
  private static final Set<Integer> OPSPECS =
      Set.of(C1G2_READ, C1G2_WRITE, C1G2_KILL, C1G2_LOCK, C1G2_BLOCK_ERASE, C1G2_BLOCK_WRITE);

  // A result does not say which bank it is from, so the reads of the reserved bank are remembered.
  private final Set<Integer> secretReads = new HashSet<>();

  synchronized ByteBuf apply(ByteBuf original) {
    ByteBuf frame =
        Unpooled.wrappedBuffer(ByteBufUtil.getBytes(original, 0, original.writerIndex()));
    int type = Header.of(frame).type();
    if (type == Header.ADD_ACCESSSPEC || type == Header.GET_ACCESSSPECS_RESPONSE) {
      children(frame, Tlv.inMessage(frame, 0), ACCESS_SPEC, 12)
          .filter(command -> command.type() == ACCESS_COMMAND)
          .flatMap(command -> command.children(frame, 0).stream())
          .filter(op -> OPSPECS.contains(op.type()) && op.length() >= 6)
          .forEach(op -> maskOpSpec(frame, op));
    } else if (type == Header.RO_ACCESS_REPORT && !secretReads.isEmpty()) {
      children(frame, Tlv.inMessage(frame, 0), ReportDecoder.TAG_REPORT_DATA, 0)
          .filter(result -> result.type() == OpSpecResult.READ && result.length() >= 5)
          .filter(result -> secretReads.contains(frame.getUnsignedShort(result.value() + 1)))
          .forEach(result -> fill(frame, result.value() + 5, result.end()));
    }
    return frame;
  }

  private static Stream<Tlv> children(ByteBuf frame, List<Tlv> parents, int type, int fields) {
    return Tlv.all(parents, type, fields)
        .flatMap(parent -> parent.children(frame, fields).stream());
  }

  // OpSpecID:16 | password:32 | [bank:2, reserved:6 | word pointer:16 | word count:16 | [data]]
  private void maskOpSpec(ByteBuf frame, Tlv op) {
    int at = op.value();
    if (frame.getInt(at + 2) != 0) {
      fill(frame, at + 2, at + 6);
    }
    boolean reservedBank = op.length() >= 11 && frame.getUnsignedByte(at + 6) >> 6 == 0;
    if (op.type() == C1G2_READ && reservedBank) {
      secretReads.add(frame.getUnsignedShort(at));
    } else if (reservedBank && (op.type() == C1G2_WRITE || op.type() == C1G2_BLOCK_WRITE)) {
      fill(frame, at + 11, op.end());
    }
  }

  private static void fill(ByteBuf frame, int from, int to) {
    for (int i = from; i < to; i++) {
      frame.setByte(i, FILL);
    }
  }
}
