package org.nifuda.reader.internal.llrp.wire;

import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nifuda.reader.internal.Printable;

/**
 * The place of one TLV parameter in a frame.
 *
 * <pre>
 * 6 bits reserved | 10 bits type | 16 bits length, header included | value
 * </pre>
 *
 * @param value the index of the value's first octet
 * @param end the index after its last
 */
public record Tlv(int type, int value, int end) {
  /** The type of a vendor's parameter, whose value starts with the vendor and a subtype. */
  public static final int CUSTOM = 1023;

  static final int HEADER = 4;

  // The lengths of the values of TV parameters, by type. They carry no length of their own.
  private static final byte[] TV_LENGTHS = {
    -1, 2, 8, 8, 8, 8, 1, 2, 2, 4, 2, 2, 2, 12, 2, 2, 4, 2, 4, 2, 2
  };

  /** Returns the TLV parameters from {@code from} to {@code to}, up to the first that is broken. */
  public static List<Tlv> list(ByteBuf frame, int from, int to) {
    List<Tlv> found = new ArrayList<>();
    int at = from;
    while (at < to) {
      byte first = frame.getByte(at);
      int end = endOf(at, to, first, to - at < HEADER ? 0 : frame.getUnsignedShort(at + 2));
      if (end < 0) {
        break;
      } else if (first >= 0) {
        found.add(new Tlv(typeOf(frame.getUnsignedShort(at)), at + HEADER, end));
      }
      at = end;
    }
    return found;
  }

  /** Returns the parameters that follow {@code fields} octets of a message's body. */
  public static List<Tlv> inMessage(ByteBuf frame, int fields) {
    return list(frame, Header.LENGTH + fields, frame.writerIndex());
  }

  /** Returns those of a type whose value has at least {@code shortest} octets. */
  public static Stream<Tlv> all(List<Tlv> parameters, int type, int shortest) {
    return parameters.stream().filter(it -> it.type == type && it.length() >= shortest);
  }

  /**
   * Returns where the parameter at {@code at} ends, or -1 if not by {@code limit}.
   *
   * @param first its first octet, whose top bit marks a TV parameter
   * @param declared its length, if it is a TLV
   */
  static int endOf(int at, int limit, byte first, int declared) {
    int length;
    if (first < 0) {
      int type = first & 0x7F;
      length = type < TV_LENGTHS.length ? 1 + TV_LENGTHS[type] : 0;
    } else {
      length = declared < HEADER ? 0 : declared;
    }
    return length > 0 && length <= limit - at ? at + length : -1;
  }

  static int typeOf(int firstWord) {
    return firstWord & 0x3FF;
  }

  /** Returns the length of the value. */
  public int length() {
    return end - value;
  }

  /** Returns the parameters that follow {@code fields} octets of this one's value. */
  public List<Tlv> children(ByteBuf frame, int fields) {
    return list(frame, value + fields, end);
  }

  /** Returns the UTF-8 string that follows {@code fields} octets, made fit to print. */
  public String text(ByteBuf frame, int fields) {
    int start = value + fields + 2;
    if (start > end) {
      return "";
    }
    int length = Math.min(frame.getUnsignedShort(start - 2), end - start);
    return Printable.of(frame.toString(start, length, StandardCharsets.UTF_8));
  }
}
