package org.nifuda.reader.internal.serial.cr95hf;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.line.Dialogue;
import org.nifuda.reader.internal.serial.line.Framing;
import org.nifuda.reader.internal.serial.line.Framing.Scan;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.tagformat.Octets;

/** Wakes a CR95HF, finds the start of a frame, and switches the field on for ISO/IEC 15693. */
final class Cr95hfGreeting implements Dialogue.Manners {
  private static final Duration GLANCE = Duration.ofMillis(50);
  private static final Duration WAKING = Duration.ofMillis(10);
  // Long enough for a tag to lose power, and with it the quiet state; or to gain it.
  private static final Duration POWER = Duration.ofMillis(10);
  // The chip may be waiting for the rest of a frame, of which 528 octets can be missing.
  private static final int BURSTS = 3;
  private static final Octets BURST = Octets.parse("55".repeat(180));

  private final Line line;
  private final boolean fullModulation;
  private @Nullable String identity;
  private boolean fresh = true;

  Cr95hfGreeting(Line line, boolean fullModulation) {
    this.line = line;
    this.fullModulation = fullModulation;
  }

  String identity() {
    return Objects.requireNonNullElse(identity, "");
  }

  void dropFieldNextTime() {
    fresh = true;
  }

  @Override
  public boolean greet() throws ReaderException {
    if (!align()) {
      return false;
    }
    line.send("IDN", Cr95hfFrame.IDN.encode());
    Optional<String> name = line.receive(Cr95hfFrame::identity, line.settings().timeout());
    if (name.isEmpty()) {
      return false;
    }
    identity = name.get();
    if (fresh) {
      if (!set("Field off", Cr95hfFrame.FIELD_OFF)) {
        return false;
      }
      line.pause(POWER);
    }
    // 26 kbit/s, append the CRC, and wait for the start of frame, since a write answers late.
    boolean on =
        set("Select ISO 15693", Cr95hfFrame.selectIso15693(fullModulation ? 0x09 : 0x0D))
            && set(
                "Set modulation and gain",
                Cr95hfFrame.setModulationAndGain(fullModulation ? 0xD1 : 0x50));
    line.pause(POWER);
    fresh &= !on;
    return on;
  }

  private boolean align() throws ReaderException {
    if (echoes(Bytes.of(Cr95hfFrame.ECHO), GLANCE)) {
      return true;
    }
    line.send("Wake", Bytes.of(0x00));
    line.pause(WAKING);
    if (echoes(Bytes.of(Cr95hfFrame.ECHO), GLANCE)) {
      return true;
    }
    for (int burst = 1; burst <= BURSTS; burst++) {
      if (echoes(BURST, burst == BURSTS ? line.settings().timeout() : GLANCE)) {
        return true;
      }
    }
    return false;
  }

  private boolean echoes(Octets echoes, Duration patience) throws ReaderException {
    line.send("Echo", echoes);
    Framing<Boolean> echo =
        (received, quiet) ->
            Bytes.text(received).indexOf(Cr95hfFrame.ECHO) >= 0 ? Scan.whole(true) : Scan.more();
    return line.receive(echo, patience).isPresent();
  }

  private boolean set(String what, Cr95hfFrame setting) throws ReaderException {
    line.send(what, setting.encode());
    return line.receive(Cr95hfFrame::settingReply, line.settings().timeout())
        .filter(reply -> reply.code() == Cr95hfFrame.OK && reply.data().length() == 0)
        .isPresent();
  }

  void switchOff() throws ReaderException {
    line.send("Field off", Cr95hfFrame.FIELD_OFF.encode());
    line.receive(Cr95hfFrame::settingReply, GLANCE.multipliedBy(4));
  }
}
