package org.nifuda.reader.internal.serial.trf79;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nifuda.reader.internal.serial.air.AirReply;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.reader.internal.serial.line.Framing.Scan;
import org.nifuda.tagformat.Octets;

/**
 * The text on the line. A request is hex with no line ending; a reply is free text, with its
 * results in square brackets. Neither has a checksum.
 *
 * <pre>
 * 01 | length | 00 03 04 | command | parameters | 00 00
 * </pre>
 */
final class Trf79Text {
  static final int WRITE_REGISTERS = 0x10;
  static final int INVENTORY = 0x14;
  static final int REQUEST = 0x18;
  static final int AGC = 0xF0;
  static final int AM_INPUT = 0xF1;
  static final int IDENTIFY = 0xFF;

  private static final int SLOTS = 16;
  private static final Pattern BOARD = Pattern.compile("(TRF79\\d\\d[A-Z]?) EVM");
  private static final Pattern BRACKET = Pattern.compile("\\[([^\\[\\]]*)]");
  private static final Pattern HEX = Pattern.compile("\\p{XDigit}+");
  private static final Pattern SLOT = Pattern.compile("(\\p{XDigit}{16}|z|),\\p{XDigit}{2}");

  /**
   * What the firmware's inventory showed.
   *
   * @param sound whether no slot was garbled or left out
   */
  record Round(List<Uid> uids, boolean sound) {}

  private Trf79Text() {}

  static Octets request(int command, Octets parameters) {
    Octets frame =
        Bytes.of(0x01, 8 + parameters.length(), 0x00, 0x03, 0x04, command)
            .concat(parameters)
            .concat(Octets.zeros(2));
    return Octets.of(frame.toString().getBytes(StandardCharsets.US_ASCII));
  }

  /** Finds the reply to {@link #IDENTIFY}, and gives the board's name. */
  static Scan<String> board(Octets received, boolean quiet) {
    Matcher board = BOARD.matcher(Bytes.text(received));
    if (board.find()) {
      return Scan.whole(board.group(1));
    }
    return endsALine(received, "TRF", "EVM") ? Scan.garbage(quiet) : Scan.more();
  }

  /** Finds the reply to {@link #WRITE_REGISTERS}. The 2013 firmware then works for 100 ms. */
  static Scan<Boolean> written(Octets received, boolean quiet) {
    if (Bytes.text(received).contains("Register write")) {
      return quiet ? Scan.whole(true) : Scan.more();
    }
    return endsALine(received, "Reg", "request") ? Scan.garbage(quiet) : Scan.more();
  }

  /** Returns whether a line with one of these words has ended, so that noise has hit the rest. */
  private static boolean endsALine(Octets received, String first, String last) {
    String text = Bytes.text(received);
    return Stream.of(first, last)
        .anyMatch(word -> text.contains(word) && text.indexOf('\n', text.indexOf(word)) > 0);
  }

  /** Finds the reply to {@link #REQUEST}: one bracket after the banner. */
  static Scan<AirReply> airReply(Octets received, boolean quiet) {
    String text = Bytes.text(received);
    int banner = text.indexOf("Request mode");
    List<String> brackets = brackets(text.substring(Math.max(0, banner)));
    if (brackets.isEmpty()) {
      return text.contains("]") || (text.contains("[") && text.endsWith("\n"))
          ? Scan.garbage(quiet)
          : Scan.more();
    } else if (banner < 0 && !quiet) {
      return Scan.more();
    }
    String inside = brackets.get(0);
    if (brackets.size() > 1) {
      return Scan.garbage(quiet);
    } else if (inside.isEmpty() || inside.equals("z")) {
      return Scan.whole(inside.isEmpty() ? new AirReply.Silence() : new AirReply.Collision());
    }
    return HEX.matcher(inside).matches() && inside.length() % 2 == 0
        ? Scan.whole(new AirReply.Frame(Octets.parse(inside)))
        : Scan.garbage(quiet);
  }

  /**
   * Finds the reply to {@link #INVENTORY}, whose end nothing marks. The older firmware shows every
   * slot, and has sixteen more for each collision. The newer shows only tags, and ends the line.
   */
  static Scan<Round> round(Octets received, boolean quiet) {
    if (!quiet) {
      return Scan.more();
    }
    String text = Bytes.text(received);
    List<String> slots = brackets(text);
    List<String> heard =
        slots.stream()
            .map(SLOT::matcher)
            .filter(Matcher::matches)
            .map(slot -> slot.group(1))
            .toList();
    List<Uid> uids =
        heard.stream()
            .filter(it -> it.length() > 1)
            .map(it -> Uid.ofAir(Octets.parse(it)))
            .toList();
    int collided = Collections.frequency(heard, "z");
    boolean everySlot = heard.size() > uids.size();
    boolean ended =
        everySlot
            ? slots.size() % SLOTS == 0 && text.endsWith("\n")
            : text.endsWith("]\r\n") || text.endsWith("\r\n\r\n");
    boolean garbled = heard.size() < slots.size() || !text.matches("[ -~\r\n]*");
    return ended || garbled
        ? Scan.whole(
            new Round(uids, !garbled && (!everySlot || heard.size() == SLOTS * (1 + collided))))
        : Scan.more();
  }

  private static List<String> brackets(String text) {
    return BRACKET.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
