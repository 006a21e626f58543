package org.nifuda.reader.internal.llrp.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/**
 * The ten octets that start every LLRP message.
 *
 * <pre>
 * 3 bits reserved | 3 bits version | 10 bits type | 32 bits length | 32 bits message ID
 * </pre>
 *
 * @param version 1 for LLRP 1.0.1, and 2 for 1.1
 */
public record Header(int version, int type, int id) {
  /** The header's length in octets. */
  public static final int LENGTH = 10;

  public static final int ADD_ACCESSSPEC = 40;
  public static final int GET_SUPPORTED_VERSION = 46;
  public static final int SET_PROTOCOL_VERSION = 47;
  public static final int GET_ACCESSSPECS_RESPONSE = 54;
  public static final int GET_SUPPORTED_VERSION_RESPONSE = 56;
  public static final int SET_PROTOCOL_VERSION_RESPONSE = 57;
  public static final int GET_REPORT = 60;
  public static final int RO_ACCESS_REPORT = 61;
  public static final int KEEPALIVE = 62;
  public static final int READER_EVENT_NOTIFICATION = 63;
  public static final int KEEPALIVE_ACK = 72;
  public static final int ERROR_MESSAGE = 100;
  public static final int CUSTOM_MESSAGE = 1023;

  /** Reads the header of a frame that starts at index 0. */
  public static Header of(ByteBuf frame) {
    int first = frame.getUnsignedShort(0);
    return new Header((first >> 10) & 7, first & 0x3FF, frame.getInt(6));
  }

  /** Returns the whole frame of this header and {@code body}. */
  public ByteBuf frame(byte[] body) {
    return Unpooled.buffer(LENGTH + body.length)
        .writeShort(version << 10 | type)
        .writeInt(LENGTH + body.length)
        .writeInt(id)
        .writeBytes(body);
  }
}
