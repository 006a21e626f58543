package org.nifuda.reader.internal.serial.feig;

import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Crc16;
import org.nifuda.reader.internal.serial.line.Framing.Scan;
import org.nifuda.tagformat.Octets;

/**
 * One frame. In a reply, the data starts with the status.
 *
 * <pre>
 * standard:    length    | bus address | command | data | CRC
 * advanced: 02 length(2) | bus address | command | data | CRC
 * </pre>
 *
 * The length counts the whole frame.
 */
record FeigFrame(boolean advanced, int bus, int command, Octets data) {
  static final int ANY_READER = 0xFF;

  private static final int STX = 0x02;
  private static final int LONGEST = 8192;

  Octets encode() {
    int length = data.length() + (advanced ? 7 : 5);
    Octets head = advanced ? Bytes.of(STX, length >> 8, length) : Bytes.of(length);
    return Crc16.PLAIN.append(head.concat(Bytes.of(bus, command)).concat(data));
  }

  int status() {
    return data.get(0);
  }

  /** Returns a reply's data after its status. */
  Octets payload() {
    return Bytes.from(data, 1);
  }

  /**
   * Finds the reply to {@code request}, passing over sound frames that are not it. Only on a quiet
   * line does it look behind garbage, since a tag's memory can hold what looks like a frame.
   */
  static Scan<FeigFrame> replyTo(FeigFrame request, Octets received, boolean quiet) {
    boolean growing = false;
    boolean garbage = false;
    int at = 0;
    while (at < received.length()) {
      int length = length(received, at);
      int head = received.get(at) == STX ? 3 : 1;
      boolean whole = length >= head + 4 && at + length <= received.length();
      if (whole && Crc16.PLAIN.holds(received.slice(at, at + length))) {
        FeigFrame frame =
            new FeigFrame(
                head == 3,
                received.get(at + head),
                received.get(at + head + 1),
                received.slice(at + head + 2, at + length - 2));
        if (frame.answers(request)) {
          return Scan.whole(frame);
        }
        at += length;
        continue;
      }
      growing |=
          !garbage && !whole && length >= head + 4 && mayAnswer(request, received, at + head);
      if (!quiet) {
        return Scan.more();
      }
      garbage = true;
      at++;
    }
    return garbage && !growing ? Scan.garbage(quiet) : Scan.more();
  }

  private boolean answers(FeigFrame request) {
    // A two-wire bus can echo the request.
    return command == request.command
        && data.length() > 0
        && !(bus == ANY_READER && equals(request))
        && (request.bus == ANY_READER || bus == request.bus);
  }

  private static boolean mayAnswer(FeigFrame request, Octets received, int busAt) {
    return busAt + 1 >= received.length() || received.get(busAt + 1) == request.command;
  }

  /**
   * Returns the length that a frame starting here claims; {@link #LONGEST} if that has not come.
   */
  private static int length(Octets received, int at) {
    if (received.get(at) != STX) {
      return received.get(at);
    } else if (at + 2 >= received.length()) {
      return LONGEST;
    }
    int length = received.get(at + 1) << 8 | received.get(at + 2);
    return length <= LONGEST ? length : 0;
  }
}
