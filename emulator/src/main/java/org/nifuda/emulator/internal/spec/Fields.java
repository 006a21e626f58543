package org.nifuda.emulator.internal.spec;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Parameter;
import org.nifuda.emulator.internal.wire.Problem;
import org.nifuda.emulator.internal.wire.Refusal;

/** Fields and rules that several parameters share. */
final class Fields {
  /** As many of a parameter as fit in a message. */
  static final int MANY = Integer.MAX_VALUE;

  private static final List<Bank> BANKS = List.of(Bank.values());

  private Fields() {}

  static Bank bank(Decoder in, int least) {
    return BANKS.get(in.field("MB", 2, least, 3));
  }

  static void protocol(Decoder in) {
    in.field("ProtocolID", 8, 1, 1);
  }

  /** Reads an antenna's number, or 0 for all. */
  static int antenna(Decoder in) {
    return in.field("AntennaID", 16, 0, in.model().device().antennas());
  }

  static int port(Decoder in, String name) {
    return in.field(name, 16, 1, in.model().device().gpios());
  }

  /** Reads a flag that has an octet to itself. */
  static boolean paddedFlag(Decoder in, String name) {
    boolean flag = in.flag(name);
    in.reserved(7);
    return flag;
  }

  static long newSpecId(Decoder in, String name, LongPredicate inUse) {
    long id = in.wide(name, 32);
    in.check(id != 0, "0 is not allowed");
    in.check(!inUse.test(id), id + " is in use");
    return id;
  }

  /** Returns the greatest value of an enumeration that LLRP 1.1 made longer. */
  static int byVersion(Decoder in, int in101, int in11) {
    return in.dialect().version() == 1 ? in101 : in11;
  }

  /**
   * Reads the value that a trigger has only if it is of a certain type. LLRP does not say what a
   * surplus one means; Octane refuses it.
   */
  static <T> Optional<T> triggerValue(
      Decoder in, boolean needed, Parameter type, Function<Decoder, T> reader) {
    if (needed) {
      return Optional.of(in.required(type, reader));
    }
    if (!in.model().has(Trait.OCTANE) && !in.model().has(Trait.PEDANTIC)) {
      in.optional(type, Decoder::skip);
    }
    return Optional.empty();
  }

  static Refusal unsupported(Decoder in) {
    return in.refuse(Problem.UNSUPPORTED_PARAMETER, "this reader does not support it");
  }
}
