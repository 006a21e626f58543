package org.nifuda.reader.internal.ble.capture;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nifuda.tagformat.Octets;

/**
 * The format of Wireshark: blocks of {@code type 4 | length 4 | body | length 4}. Each section has
 * its own byte order and interfaces, and each interface its own link type and clock.
 */
final class Pcapng implements Frame.Reader {
  static final int SECTION = 0x0A0D0D0A;

  private static final int BYTE_ORDER = 0x1A2B3C4D;
  private static final int INTERFACE = 1;
  private static final int OLD_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int PACKET = 6;
  private static final int RESOLUTION = 9;
  private static final int TIME_OFFSET = 14;
  private static final int MOST_INTERFACES = 1024;
  private static final BigInteger BILLION = BigInteger.TEN.pow(9);

  private final Input in;
  private final List<Interface> interfaces = new ArrayList<>();
  private Instant lastTime = Instant.EPOCH;
  private boolean bluetooth;
  private int otherLinkType = -1;

  private record Interface(int linkType, BigInteger ticksASecond, long offsetSeconds) {}

  Pcapng(Input in) {
    this.in = in;
  }

  @Override
  public Optional<Frame> next() throws IOException {
    while (in.startRecord()) {
      ByteBuffer head = in.take(8);
      int type = head.getInt(0);
      int taken = 8;
      if (type == SECTION) {
        head.order(startSection());
        taken += 4;
      }
      long length = Input.unsigned(head, 4);
      if (length < taken + 4 || length % 4 != 0) {
        throw in.fault("has the impossible length " + length);
      }
      boolean wanted =
          type == INTERFACE || type == OLD_PACKET || type == SIMPLE_PACKET || type == PACKET;
      ByteBuffer body = in.take(wanted ? length - taken - 4 : 0);
      in.skip(wanted ? 0 : length - taken - 4);
      if (Input.unsigned(in.take(4), 0) != length) {
        throw in.fault("has two lengths that differ");
      } else if (type == INTERFACE) {
        addInterface(body);
      } else if (wanted) {
        return Optional.of(type == SIMPLE_PACKET ? simplePacket(body) : packet(type, body));
      }
    }
    // Only now is it certain: an interface may be described anywhere.
    if (!bluetooth && otherLinkType >= 0) {
      throw LinkTypes.foreign(otherLinkType);
    }
    return Optional.empty();
  }

  private ByteOrder startSection() throws IOException {
    in.order(ByteOrder.BIG_ENDIAN);
    int magic = in.take(4).getInt(0);
    if (magic != BYTE_ORDER && magic != Integer.reverseBytes(BYTE_ORDER)) {
      throw in.fault("has no byte-order mark");
    }
    ByteOrder order = magic == BYTE_ORDER ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    in.order(order);
    interfaces.clear();
    return order;
  }

  /** Link type 2 | reserved 2 | snap length 4 | options of code 2, length 2 and a padded value. */
  private void addInterface(ByteBuffer body) {
    require(body, 8);
    if (interfaces.size() == MOST_INTERFACES) {
      throw in.fault("is one interface more than the limit of " + MOST_INTERFACES);
    }
    BigInteger ticks = BigInteger.TEN.pow(6);
    long offset = 0;
    int at = 8;
    while (at + 4 <= body.limit() && body.getChar(at) != 0) {
      int length = body.getChar(at + 2);
      require(body, at + 4L + length);
      if (body.getChar(at) == RESOLUTION && length == 1) {
        int resolution = body.get(at + 4);
        ticks = (resolution < 0 ? BigInteger.TWO : BigInteger.TEN).pow(resolution & 0x7F);
      } else if (body.getChar(at) == TIME_OFFSET && length == 8) {
        offset = body.getLong(at + 4);
      }
      at += 4 + (length + 3) / 4 * 4;
    }
    int linkType = body.getChar(0);
    interfaces.add(new Interface(linkType, ticks, offset));
    if (LinkTypes.isKnown(linkType)) {
      bluetooth = true;
    } else {
      otherLinkType = linkType;
    }
  }

  /**
   * Interface 4, or once 2 and drops 2 | time 8, high half first | length kept 4 | length 4 | data.
   */
  private Frame packet(int type, ByteBuffer body) {
    require(body, 20);
    Interface source = source(type == PACKET ? Input.unsigned(body, 0) : body.getChar(0));
    BigInteger[] seconds =
        BigInteger.valueOf(Input.unsigned(body, 4))
            .shiftLeft(32)
            .add(BigInteger.valueOf(Input.unsigned(body, 8)))
            .divideAndRemainder(source.ticksASecond());
    try {
      lastTime =
          Instant.ofEpochSecond(
                  seconds[0].longValueExact(),
                  seconds[1].multiply(BILLION).divide(source.ticksASecond()).longValue())
              .plusSeconds(source.offsetSeconds());
      // An Instant can lie further off than a date can.
      lastTime = lastTime.atOffset(ZoneOffset.UTC).toInstant();
    } catch (ArithmeticException | DateTimeException e) {
      throw (IllegalArgumentException) in.fault("has an impossible time").initCause(e);
    }
    return frame(source, body, 20, Input.unsigned(body, 12));
  }

  /** Length 4 | data. It has no time of its own. */
  private Frame simplePacket(ByteBuffer body) {
    require(body, 4);
    return frame(source(0), body, 4, Math.min(Input.unsigned(body, 0), body.limit() - 4));
  }

  private Frame frame(Interface source, ByteBuffer body, int from, long length) {
    require(body, from + length);
    byte[] data = new byte[(int) length];
    body.get(from, data);
    return new Frame(in.recordStart(), lastTime, source.linkType(), Octets.of(data));
  }

  private Interface source(long index) {
    if (index >= interfaces.size()) {
      throw in.fault("is from interface " + index + ", which the file has not described");
    }
    return interfaces.get((int) index);
  }

  private void require(ByteBuffer body, long length) {
    if (body.limit() < length) {
      throw in.fault("is too short for its fields");
    }
  }
}
