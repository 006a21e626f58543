package org.nifuda.emulator.internal.iso15693;

import java.util.Optional;
import java.util.OptionalInt;
import org.nifuda.tagformat.Octets;

/** A tag's state machine: which requests it heeds, and when and whether it answers. */
public final class Vicc {
  private final Silicon silicon;
  private final Memory memory;
  private final Programmer programmer = new Programmer(this);
  private volatile State state = State.READY;
  private volatile boolean weak;

  private enum State {
    READY,
    QUIET,
    SELECTED
  }

  /**
   * A response without its CRC.
   *
   * @param eofs how many lone EOFs it waits for
   * @param late whether it comes only when programming is over
   */
  record Answer(Vicc tag, Octets frame, int eofs, boolean late) {}

  public Vicc(Silicon silicon, long serial) {
    this.silicon = silicon;
    memory = new Memory(silicon, serial);
  }

  public Memory memory() {
    return memory;
  }

  public Programmer programmer() {
    return programmer;
  }

  public void weaken() {
    weak = true;
  }

  boolean isWeak() {
    return weak;
  }

  Silicon silicon() {
    return silicon;
  }

  void losePower() {
    state = State.READY;
  }

  Optional<Answer> hear(Inventory inventory, Air air) {
    OptionalInt slot = inventory.slotOf(memory.uidBits(), memory.afi().read().get(0));
    if (state == State.QUIET || slot.isEmpty() || air.hazards().missesInventory()) {
      return Optional.empty();
    }
    Octets frame =
        Bytes.of(0).concat(memory.dsfid().read()).concat(Bytes.lowFirst(memory.uidBits(), 8));
    return Optional.of(new Answer(this, frame, slot.getAsInt(), false));
  }

  Optional<Answer> hear(Request request, Air air) {
    if (!isMeant(request)) {
      if (request.is(Command.SELECT) && request.uid().isPresent() && state == State.SELECTED) {
        state = State.READY;
      }
      return Optional.empty();
    }
    if (air.hazards().missesCommand()) {
      return Optional.empty();
    }
    if (request.is(Command.STAY_QUIET)) {
      if (request.uid().isPresent() && request.parameters().length() == 0) {
        state = State.QUIET;
      }
      return Optional.empty();
    }
    Command command;
    try {
      command = accepted(request);
    } catch (TagError e) {
      return refusal(request, e.code(), 0);
    }
    int eofs = command.isWriteAlike() && request.has(Flags.OPTION) ? 1 : 0;
    try {
      Octets frame = Bytes.of(0).concat(carryOut(command, request, air));
      return command.isWriteAlike() && air.hazards().losesAnswer()
          ? Optional.empty()
          : Optional.of(new Answer(this, frame, eofs, command.isWriteAlike() && eofs == 0));
    } catch (TagError e) {
      return refusal(request, e.code(), eofs);
    } catch (Cursor.WrongLength e) {
      return refusal(request, TagError.NOT_RECOGNISED, eofs);
    }
  }

  private boolean isMeant(Request request) {
    if (request.uid().isPresent()) {
      return request.uid().getAsLong() == memory.uidBits() && !request.has(Flags.SELECT);
    }
    if (request.is(Command.SELECT) || request.is(Command.INVENTORY)) {
      return false;
    }
    return request.has(Flags.SELECT) ? state == State.SELECTED : state != State.QUIET;
  }

  /** Checks that the chip has the command, and takes it with these flags. */
  private Command accepted(Request request) {
    Command command =
        request
            .command()
            .filter(silicon::supports)
            .filter(known -> !request.isExtended() || silicon.has(Quirk.EXTENDED_COMMANDS))
            .orElseThrow(() -> new TagError(TagError.NOT_SUPPORTED));
    boolean extension = request.has(Flags.PROTOCOL_EXTENSION);
    Quirk against = request.has(Flags.OPTION) ? Quirk.REFUSES_OPTION : Quirk.DEMANDS_OPTION;
    if ((command.isWriteAlike() && silicon.has(against))
        || (extension && !silicon.has(Quirk.PROTOCOL_EXTENSION))) {
      throw new TagError(TagError.OPTION_NOT_SUPPORTED);
    }
    if (!extension && silicon.has(Quirk.PROTOCOL_EXTENSION) && command.namesBlocks()) {
      throw new TagError(TagError.UNKNOWN);
    }
    return command;
  }

  private Octets carryOut(Command command, Request request, Air air) {
    if (command == Command.SELECT || command == Command.RESET_TO_READY) {
      new Cursor(request.parameters()).end();
      state = command == Command.SELECT ? State.SELECTED : State.READY;
      return Octets.EMPTY;
    }
    return new Access(this, request, air).carryOut(command);
  }

  private Optional<Answer> refusal(Request request, int code, int eofs) {
    boolean singledOut = request.uid().isPresent() || request.has(Flags.SELECT);
    boolean vague = silicon.has(Quirk.VAGUE_ERRORS);
    if (silicon.has(Quirk.SILENT_ERRORS)
        || (!singledOut && (vague || code == TagError.NOT_SUPPORTED))) {
      return Optional.empty();
    }
    return Optional.of(new Answer(this, Bytes.of(1, vague ? TagError.UNKNOWN : code), eofs, false));
  }
}
