package org.nifuda.reader.internal.ble.hci;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nifuda.bleformat.internal.HciReports;
import org.nifuda.bleformat.internal.LittleEndian;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.ble.Advertisement;
import org.nifuda.reader.internal.ble.Assembler;
import org.nifuda.reader.internal.ble.Notices;
import org.nifuda.reader.internal.serial.line.Framing;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.tagformat.Octets;

/** The host's end of the line: commands and their answers, and the reports in between. */
final class HciHost {
  private static final Duration STALL = Duration.ofMillis(300);

  private final Line line;
  private final Notices notices;
  private final H4Framer framer = new H4Framer();
  private final Assembler assembler = new Assembler();
  private final List<Advertisement> heard = new ArrayList<>();
  private final Map<Integer, Octets> answers = new HashMap<>();
  private Deadline stall = Deadline.after(STALL);
  private boolean scanning;
  private Deadline lately = Deadline.after(Duration.ZERO);

  HciHost(Line line, Notices notices) {
    this.line = line;
    this.notices = notices;
  }

  /** Returns the answer's status and what follows it, or nothing if none came in time. */
  Optional<Octets> ask(HciCommand command, String parameters) throws ReaderException {
    answers.clear();
    send(command, parameters);
    Deadline end = Deadline.after(line.settings().timeout());
    boolean late = false;
    while (!answers.containsKey(command.opcode) && !late) {
      late = end.hasPassed();
      listen(Duration.ofMillis(late ? 0 : 50));
    }
    return Optional.ofNullable(answers.get(command.opcode));
  }

  void send(HciCommand command, String parameters) throws ReaderException {
    Octets packet = command.packet(parameters);
    notices.trace(true, command.name(), packet);
    line.send(command.name(), packet);
  }

  /** Takes reports from now on. Those before were for an earlier host. */
  void expectReports() {
    scanning = true;
  }

  /** Returns whether a report came a moment ago. */
  boolean heardLately() {
    return !lately.hasPassed();
  }

  List<Advertisement> poll(Duration patience) throws ReaderException {
    if (heard.isEmpty()) {
      listen(patience);
    }
    List<Advertisement> all = List.copyOf(heard);
    heard.clear();
    return all;
  }

  void discardBacklog() {
    line.take();
    framer.clear();
    assembler.reset();
    heard.clear();
  }

  private void listen(Duration patience) throws ReaderException {
    Octets octets =
        line.receive((received, quiet) -> Framing.Scan.whole(received), patience)
            .orElse(Octets.EMPTY)
            .concat(line.take());
    if (octets.length() > 0) {
      stall = Deadline.after(STALL);
    }
    long skipped = framer.skipped();
    List<Octets> events = framer.add(octets, stall.hasPassed());
    boolean garbled = scanning && framer.skipped() > skipped;
    for (Octets event : events) {
      if (garbled) {
        assembler.reset();
      }
      take(event);
    }
    if (garbled) {
      assembler.reset();
      notices.warnOnce(
          "octets from the controller were lost or garbled; check the cable and the baud rate");
    }
  }

  private void take(Octets event) throws ReaderException {
    notices.trace(false, "event", event);
    int code = event.get(1);
    if (code == H4Framer.COMMAND_COMPLETE && event.length() >= 7) {
      // Commands allowed | opcode | status | the rest.
      answers.put(LittleEndian.u16(event, 4), event.slice(6, event.length()));
    } else if (code == H4Framer.COMMAND_STATUS && event.length() == 7 && event.get(3) != 0) {
      // Status | commands allowed | opcode: how some controllers refuse a command.
      answers.put(LittleEndian.u16(event, 5), event.slice(3, 4));
    } else if (scanning && code == H4Framer.HARDWARE_ERROR) {
      throw line.fail("the controller reports a hardware error");
    } else if (scanning && HciReports.isAt(event, 1)) {
      lately = Deadline.after(STALL);
      HciReports decoded = HciReports.decode(event, 1);
      if (decoded.fault() != null) {
        assembler.reset();
        notices.warnOnce("the controller sent a report whose lengths do not add up; it is ignored");
        return;
      }
      Instant now = notices.now();
      decoded.reports().forEach(report -> assembler.add(now, report).ifPresent(heard::add));
    }
  }
}
