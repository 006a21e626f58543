package org.nifuda.reader.internal.llrp.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;
import java.util.Locale;

/**
 * Cuts the stream into LLRP frames. LLRP cannot find its place again, so one bad header is final.
 */
public final class FrameDecoder extends ByteToMessageDecoder {
  /** The longest frame taken. A report of 100,000 tags with their memory fits. */
  public static final int MAX_FRAME = 16 << 20;

  private static final int LENGTH_END = 6;

  private boolean broken;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    if (broken) {
      in.skipBytes(in.readableBytes());
      return;
    }
    int start = in.readerIndex();
    int reservedAndVersion = in.getUnsignedByte(start) >> 2;
    if (reservedAndVersion != 1 && reservedAndVersion != 2) {
      String seen = ByteBufUtil.hexDump(in, start, Math.min(in.readableBytes(), 8));
      throw fault(
          in, "does not speak LLRP: a message starts with " + seen.toUpperCase(Locale.ROOT));
    }
    if (in.readableBytes() < LENGTH_END) {
      return;
    }
    long length = in.getUnsignedInt(start + 2);
    if (length < Header.LENGTH || length > MAX_FRAME) {
      throw fault(
          in, "sent a frame that claims " + length + " octets; the limits are 10 and " + MAX_FRAME);
    }
    if (in.readableBytes() >= length) {
      out.add(in.readRetainedSlice((int) length));
    }
  }

  private CorruptedFrameException fault(ByteBuf in, String message) {
    broken = true;
    in.skipBytes(in.readableBytes());
    return new CorruptedFrameException(message);
  }
}
