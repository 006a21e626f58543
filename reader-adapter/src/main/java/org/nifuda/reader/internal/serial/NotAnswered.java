package org.nifuda.reader.internal.serial;

import java.io.IOException;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.reader.internal.serial.line.LineSettings;

/** Marks the failure in which the port opened, and nothing on it spoke the protocol. */
public final class NotAnswered extends IOException {
  private static final long serialVersionUID = 1;

  private NotAnswered() {
    super("the greeting was not answered");
  }

  static ReaderException on(Line line) {
    LineSettings settings = line.settings();
    String cure =
        settings.server() == null
            ? " at %s; check the protocol and the baud rate, which `nifuda discover %s` finds, and any bus address"
                .formatted(settings.format(), settings.device())
            : "; check the protocol, and the serial server's own settings, which are usually "
                + settings.format();
    return new ReaderException(
        ReaderException.Reason.UNREACHABLE,
        settings.name() + (line.heard() == 0 ? " does not answer" : " gives only garbage") + cure,
        new NotAnswered());
  }
}
