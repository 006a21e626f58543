package org.nifuda.reader.internal.llrp.wire;

import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.LLRPMessageFactory;
import org.llrp.ltk.types.Bit;
import org.llrp.ltk.types.BitArray_HEX;
import org.llrp.ltk.types.BytesToEnd_HEX;
import org.llrp.ltk.types.LLRPMessage;
import org.llrp.ltk.types.SignedByte;
import org.llrp.ltk.types.TwoBitField;
import org.llrp.ltk.types.UnsignedShort;
import org.llrp.ltk.types.UnsignedShortArray_HEX;
import org.nifuda.tagformat.Octets;

/** The places where LTKJava needs help. */
public final class Ltk {
  // LTKJava works a bit at a time, and would be busy for minutes with a frame of megabytes.
  private static final int MAX_FRAME = 64 << 10;

  private Ltk() {}

  /** Decodes a control message. LTKJava's many unchecked exceptions become its checked one. */
  public static LLRPMessage decode(Octets frame) throws InvalidLLRPMessageException {
    if (frame.length() > MAX_FRAME) {
      throw new InvalidLLRPMessageException(frame.length() + " octets; the limit is " + MAX_FRAME);
    }
    LLRPMessage message;
    try {
      message = LLRPMessageFactory.createLLRPMessage(frame.toByteArray());
    } catch (RuntimeException e) {
      throw new InvalidLLRPMessageException(e.toString(), e);
    }
    if (message == null) {
      throw new InvalidLLRPMessageException("a message of a type that LLRP 1.0.1 lacks");
    }
    return message;
  }

  /** Returns whole octets as bits. LTKJava miscounts a bit array of any other length. */
  public static BitArray_HEX bits(Octets octets) {
    return new BitArray_HEX(octets.toString());
  }

  /** Returns octets as words. LTKJava's array of shorts would make the high ones negative. */
  public static UnsignedShortArray_HEX words(Octets octets) {
    UnsignedShortArray_HEX words = new UnsignedShortArray_HEX();
    for (int i = 0; i < octets.length(); i += 2) {
      words.add(new UnsignedShort(octets.get(i) << 8 | octets.get(i + 1)));
    }
    return words;
  }

  /** Returns a value from 0 to 3. */
  public static TwoBitField twoBits(int value) {
    return new TwoBitField(new Bit[] {new Bit(value >> 1), new Bit(value & 1)});
  }

  /** Returns octets as the data of a custom message or parameter. */
  public static BytesToEnd_HEX bytes(Octets octets) {
    BytesToEnd_HEX bytes = new BytesToEnd_HEX();
    for (byte octet : octets.toByteArray()) {
      bytes.add(new SignedByte(octet));
    }
    return bytes;
  }
}
