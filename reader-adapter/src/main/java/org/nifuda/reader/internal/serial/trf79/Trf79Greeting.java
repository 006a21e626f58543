package org.nifuda.reader.internal.serial.trf79;

import java.time.Duration;
import java.util.Optional;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.line.Dialogue;
import org.nifuda.reader.internal.serial.line.Framing.Scan;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.tagformat.Octets;

/** Identifies a board, and switches its field on for ISO/IEC 15693 at the high data rate. */
final class Trf79Greeting implements Dialogue.Manners {
  private static final Duration GLANCE = Duration.ofMillis(200);
  // Pairs of register and value: chip status, and ISO control.
  private static final Octets FIELD_OFF = Bytes.of(0x00, 0x01);
  private static final Octets FIELD_ON = Bytes.of(0x00, 0x21, 0x01, 0x02);

  private final Line line;
  private String board = "";
  private boolean fresh = true;

  Trf79Greeting(Line line) {
    this.line = line;
  }

  String board() {
    return board;
  }

  void dropFieldNextTime() {
    fresh = true;
  }

  @Override
  public boolean greet() throws ReaderException {
    line.send("Identify", Trf79Text.request(Trf79Text.IDENTIFY, Octets.EMPTY));
    Optional<String> name = line.receive(Trf79Text::board, line.settings().timeout());
    // Dropping the field wakes tags that another program left quiet.
    if (name.isEmpty()
        || (fresh && !write("Field off", FIELD_OFF))
        || !write("Field on", FIELD_ON)) {
      return false;
    }
    board = name.get();
    fresh = false;
    toggle("AGC off", Trf79Text.AGC, 0x00);
    toggle("AM input", Trf79Text.AM_INPUT, 0xFF);
    return true;
  }

  /** Only a bracket can be taken for a result. */
  @Override
  public boolean matters(Octets stray) {
    return Bytes.text(stray).contains("]");
  }

  private boolean write(String what, Octets registers) throws ReaderException {
    line.send(what, Trf79Text.request(Trf79Text.WRITE_REGISTERS, registers));
    return line.receive(Trf79Text::written, line.settings().timeout()).isPresent();
  }

  /** Some boards answer with the echo alone, and a clone may not answer at all. */
  private void toggle(String what, int command, int value) throws ReaderException {
    line.send(what, Trf79Text.request(command, Bytes.of(value)));
    line.receive(
        (received, quiet) -> Bytes.text(received).endsWith("\n") ? Scan.whole(true) : Scan.more(),
        GLANCE);
  }

  void switchOff() throws ReaderException {
    line.send("Field off", Trf79Text.request(Trf79Text.WRITE_REGISTERS, FIELD_OFF));
    line.receive(Trf79Text::written, GLANCE);
  }
}
