package org.nifuda.reader.internal.serial.iso15693;

import java.util.Optional;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.internal.serial.iso15693.Chip.Trait;

/** Sees a write or a lock through. Silence proves nothing, so it looks before it tries again. */
record Change(Vicc tag) {
  /** The command, for a chip with or without the option flag. */
  @FunctionalInterface
  interface Command {
    void send(Chip chip) throws ViccError, ReaderException;
  }

  /** A look at the tag, which fails if the tag has gone. */
  @FunctionalInterface
  interface Check {
    boolean isDone() throws TagException, ReaderException;
  }

  /** Returns the error that stands in the way, or nothing if the change was made. */
  Optional<ViccError> make(Command command, Check check) throws TagException, ReaderException {
    for (int tries = 1; ; tries++) {
      try {
        send(command);
        return Optional.empty();
      } catch (ViccError e) {
        if (e.isSilence() && check.isDone()) {
          return Optional.empty();
        } else if (e.isRefusal() || tries == Vicc.TRIES) {
          return Optional.of(e);
        }
      }
    }
  }

  private void send(Command command) throws ViccError, ReaderException {
    try {
      command.send(tag.chip);
    } catch (ViccError e) {
      if (e.code() != ViccError.OPTION_NOT_SUPPORTED) {
        throw e;
      }
      tag.chip = tag.chip.with(Trait.OPTION_FLAG, !tag.chip.has(Trait.OPTION_FLAG));
      command.send(tag.chip);
    }
  }
}
