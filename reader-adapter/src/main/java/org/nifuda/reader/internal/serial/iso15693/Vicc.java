package org.nifuda.reader.internal.serial.iso15693;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.internal.serial.iso15693.Chip.Trait;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;

/** One tag, and what has been learnt of it while it stays in the field. */
final class Vicc {
  /** How often a command is sent to a tag that does not answer. */
  static final int TRIES = 4;

  final Coupler coupler;
  final Uid uid;
  Chip chip;

  /** Whether it has answered a command with its UID in it. */
  boolean answered;

  /** The blocks as they were last read or written. */
  final Map<Integer, Octets> blocks = new HashMap<>();

  /** The blocks that were sent to it, and have not been read since. */
  final Set<Integer> unverified = new HashSet<>();

  final StrayWrites strays;

  /** The blocks that were seen to be locked. */
  final Set<Integer> locked = new HashSet<>();

  /** Whether all of its memory was seen to be blank, and nothing has been written since. */
  boolean blankThroughout;

  private final Map<Register, Integer> registers =
      new EnumMap<>(Map.of(Register.DSFID, TagType.DSFID, Register.AFI, 0));
  private boolean surveyed;

  /** One command. */
  @FunctionalInterface
  interface Command<T> {
    T send() throws ViccError, ReaderException;
  }

  Vicc(Coupler coupler, Uid uid, StrayWrites strays) {
    this.strays = strays;
    this.coupler = coupler;
    this.uid = uid;
    chip = ChipTable.byUid(uid);
  }

  /** Sends a command that changes nothing, again after each silence. */
  <T> T persist(Command<T> command) throws ViccError, ReaderException {
    for (int tries = 1; ; tries++) {
      try {
        T answer = command.send();
        answered = true;
        return answer;
      } catch (ViccError e) {
        if (e.isRefusal() || tries == TRIES) {
          throw e;
        }
      }
    }
  }

  /**
   * Like {@link #persist}. Where no checksum covers the answer, it counts only if it is the one
   * expected, or comes twice; three times, once noise has shown itself.
   */
  <T> T confirmed(Command<T> command, Predicate<T> expected) throws ViccError, ReaderException {
    List<T> answers = new ArrayList<>();
    while (answers.size() < 3 * TRIES) {
      T answer = persist(command);
      answers.add(answer);
      int same = Collections.frequency(answers, answer);
      if (coupler.isChecked()
          || expected.test(answer)
          || same >= (same == answers.size() ? 2 : 3)) {
        return answer;
      }
    }
    throw ViccError.silence();
  }

  /** Returns the value that a register was last seen with, or given. */
  int expected(Register register) {
    return Objects.requireNonNull(registers.get(register));
  }

  void expect(Register register, int value) {
    registers.put(register, value);
  }

  boolean isSurveyed() {
    return surveyed;
  }

  /** Makes {@link #chip} and the registers what the tag says they are, once. */
  void survey() throws TagException, ReaderException {
    if (surveyed) {
      return;
    }
    Chip guess = ChipTable.byUid(uid);
    Optional<SystemInfo> info = firstSystemInfo(guess);
    Chip none =
        guess.has(Trait.NO_SYSTEM_INFO)
            ? guess
            : ChipTable.unknown(uid).with(Trait.NO_SYSTEM_INFO, true);
    chip = info.map(ChipTable::bySystemInfo).orElse(none);
    try {
      chip = new SizeTrial(this).complete();
    } catch (TagException e) {
      chip = guess;
      throw e;
    }
    surveyed = true;
  }

  private Optional<SystemInfo> firstSystemInfo(Chip guess) throws ReaderException {
    // A chip that is not the one its UID suggests may refuse the protocol extension.
    for (Chip as :
        new LinkedHashSet<>(List.of(guess, guess.with(Trait.PROTOCOL_EXTENSION, false)))) {
      try {
        return Optional.of(systemInfo(as));
      } catch (ViccError e) {
        answered |= e.isRefusal();
      }
    }
    return Optional.empty();
  }

  /** Gets system information, and notes the registers in it. */
  SystemInfo systemInfo(Chip as) throws ViccError, ReaderException {
    SystemInfo info =
        confirmed(
            () -> coupler.systemInfo(uid, as),
            it ->
                it.blocks() != SystemInfo.ABSENT
                    && as.agreesWith(it)
                    && it.dsfid() == expected(Register.DSFID)
                    && it.afi() == expected(Register.AFI));
    expect(Register.DSFID, info.dsfid());
    expect(Register.AFI, info.afi());
    return info;
  }

  /** Returns the chip's name for a message. */
  String chipName() {
    return Objects.requireNonNullElse(chip.name(), "the chip");
  }
}
