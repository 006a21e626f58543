package org.nifuda.reader.internal.serial.cr95hf;

import java.util.Set;
import java.util.stream.IntStream;
import org.nifuda.reader.internal.Printable;
import org.nifuda.reader.internal.serial.air.AirReply;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Crc16;
import org.nifuda.reader.internal.serial.line.Framing.Scan;
import org.nifuda.tagformat.Octets;

/**
 * One frame, which has no checksum of its own.
 *
 * <pre>
 * command or result | length of the data | data
 * </pre>
 *
 * Bits 5 and 6 of a result that carries a tag's frame are bits 8 and 9 of the length.
 */
record Cr95hfFrame(int code, Octets data) {
  static final int ECHO = 0x55;
  static final int OK = 0x00;
  static final Cr95hfFrame IDN = new Cr95hfFrame(0x01, Octets.EMPTY);
  static final Cr95hfFrame FIELD_OFF = new Cr95hfFrame(0x02, Bytes.of(0x00, 0x00));

  private static final int RECEIVED = 0x80;
  private static final int NO_ANSWER = 0x87;
  private static final Set<Integer> REFUSALS = Set.of(0x82, 0x83);
  // A communication error, a bad start of frame, an overflow, a framing error, a lost reception.
  private static final Set<Integer> GARBLES = Set.of(0x86, 0x88, 0x89, 0x8A, 0x8E);
  private static final int COLLISION_OR_BAD_CRC = 0x03;
  private static final Octets IDN_REPLY = Bytes.of(OK, 0x0F, 'N', 'F', 'C');

  static Cr95hfFrame selectIso15693(int parameters) {
    return new Cr95hfFrame(0x02, Bytes.of(0x01, parameters));
  }

  static Cr95hfFrame setModulationAndGain(int value) {
    return new Cr95hfFrame(0x09, Bytes.of(0x68, 0x01, 0x01, value));
  }

  /** With no octets, it sends a lone EOF. */
  static Cr95hfFrame sendRecv(Octets request) {
    return new Cr95hfFrame(0x04, request);
  }

  Octets encode() {
    return Bytes.of(code, data.length()).concat(data);
  }

  /** Returns whether the chip would not carry out the command. */
  boolean isRefusal() {
    return REFUSALS.contains(code);
  }

  /** Returns what a reply to SendRecv heard. Its data is {@code answer | air CRC | flags}. */
  AirReply heard() {
    if (code == NO_ANSWER) {
      return new AirReply.Silence();
    }
    return isClean()
        ? new AirReply.Frame(data.slice(0, data.length() - 3))
        : new AirReply.Collision();
  }

  private boolean isClean() {
    return code == RECEIVED
        && data.length() > 3
        && (data.get(data.length() - 1) & COLLISION_OR_BAD_CRC) == 0
        && Crc16.INVERTED.holds(data.slice(0, data.length() - 1));
  }

  /** Finds the reply to SendRecv. A tag's CRC covers the line too, and shows it behind garbage. */
  static Scan<Cr95hfFrame> sendRecvReply(Octets received, boolean quiet) {
    Scan<Cr95hfFrame> first = at(received, 0, quiet);
    Cr95hfFrame frame = first.reply();
    if (frame != null && (frame.isClean() || (frame.isFailure() && frame.fills(received, 0)))) {
      return first;
    }
    for (int start = 1; quiet && start < received.length(); start++) {
      Cr95hfFrame later = at(received, start, true).reply();
      if (later != null
          && (later.isClean()
              || (later.isFailure() && received.length() == 3 && later.fills(received, start)))) {
        return Scan.whole(later);
      }
    }
    return frame == null ? first : Scan.garbage(quiet);
  }

  /** Finds the reply to a setting, behind any late echoes and identities. */
  static Scan<Cr95hfFrame> settingReply(Octets received, boolean quiet) {
    int start = 0;
    while (start < received.length()
        && (received.get(start) == ECHO || isIdentity(received, start))) {
      start += received.get(start) == ECHO ? 1 : 17;
    }
    return start < received.length() ? at(received, start, quiet) : Scan.more();
  }

  /** Finds the reply to IDN anywhere, and gives the name in it. */
  static Scan<String> identity(Octets received, boolean quiet) {
    for (int start = 0; start + 17 <= received.length(); start++) {
      if (isIdentity(received, start)) {
        return Scan.whole(Printable.of(Bytes.text(received.slice(start + 2, start + 15))));
      }
    }
    boolean growing =
        IntStream.range(0, received.length()).filter(i -> received.get(i) != ECHO).count() < 17;
    return growing ? Scan.more() : Scan.garbage(quiet);
  }

  private static boolean isIdentity(Octets received, int start) {
    int end = start + IDN_REPLY.length();
    return end <= received.length() && received.slice(start, end).equals(IDN_REPLY);
  }

  private boolean isFailure() {
    return code == RECEIVED
        ? data.length() > 0 && (data.get(data.length() - 1) & COLLISION_OR_BAD_CRC) != 0
        : code != OK;
  }

  private boolean fills(Octets received, int start) {
    return start + 2 + data.length() == received.length();
  }

  /** Reads the frame that starts at {@code start}. */
  static Scan<Cr95hfFrame> at(Octets received, int start, boolean quiet) {
    int result = received.get(start);
    boolean fromTag = (result & 0x9F) == RECEIVED;
    boolean bare = result == NO_ANSWER || REFUSALS.contains(result) || GARBLES.contains(result);
    if (!fromTag && !bare && result != OK) {
      return Scan.garbage(quiet);
    } else if (start + 1 == received.length()) {
      return Scan.more();
    }
    int length = received.get(start + 1) | (fromTag ? (result & 0x60) << 3 : 0);
    if (bare && length != 0) {
      return Scan.garbage(quiet);
    }
    return start + 2 + length > received.length()
        ? Scan.more()
        : Scan.whole(
            new Cr95hfFrame(
                fromTag ? RECEIVED : result, received.slice(start + 2, start + 2 + length)));
  }
}
