package org.nifuda.emulator.internal.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.nifuda.tagformat.Octets;

/**
 * Writes one message. Its buffer is unpooled heap memory, so one that is never sent need not be
 * released.
 */
public final class Encoder {
  private final int type;
  private final ByteBuf buffer = Unpooled.buffer(128).writeZero(Frame.HEADER);

  public Encoder(int messageType) {
    type = messageType;
  }

  public Encoder u8(int value) {
    buffer.writeByte(value);
    return this;
  }

  public Encoder u16(int value) {
    buffer.writeShort(value);
    return this;
  }

  public Encoder u32(long value) {
    buffer.writeInt((int) value);
    return this;
  }

  public Encoder u64(long value) {
    buffer.writeLong(value);
    return this;
  }

  /** Writes an octet of flags, the first in the top bit. */
  public Encoder flags(boolean... flags) {
    int octet = 0;
    for (int i = 0; i < flags.length; i++) {
      octet |= flags[i] ? 0x80 >> i : 0;
    }
    return u8(octet);
  }

  public Encoder octets(Octets value) {
    buffer.writeBytes(value.toByteArray());
    return this;
  }

  /** Writes a count of words, then the words. */
  public Encoder words(Octets value) {
    return u16(value.length() / 2).octets(value);
  }

  /** Starts a TV parameter. */
  public Encoder tv(int parameterType) {
    return u8(0x80 | parameterType);
  }

  /** Writes a TLV parameter whose value is whatever {@code value} writes to this encoder. */
  public Encoder parameter(Parameter parameter, Runnable value) {
    int start = buffer.writerIndex();
    u16(parameter.number()).u16(0);
    if (parameter.isCustom()) {
      u32(parameter.vendor()).u32(parameter.subtype());
    }
    value.run();
    buffer.setShort(start + 2, buffer.writerIndex() - start);
    return this;
  }

  /** Writes an LLRPStatus of M_Success. */
  public Encoder success() {
    return parameter(Parameter.LLRP_STATUS, () -> u16(0).u16(0));
  }

  /** Fills in the header, and returns the whole message. */
  public ByteBuf frame(int version, int id) {
    return buffer.setShort(0, (version << 10) | type).setInt(2, buffer.writerIndex()).setInt(6, id);
  }
}
