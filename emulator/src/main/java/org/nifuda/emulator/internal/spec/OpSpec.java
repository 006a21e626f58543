package org.nifuda.emulator.internal.spec;

import static org.nifuda.emulator.internal.wire.Parameter.C1G2_BLOCK_ERASE;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_BLOCK_PERMALOCK;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_BLOCK_WRITE;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_GET_BLOCK_PERMALOCK_STATUS;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_KILL;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_LOCK;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_LOCK_PAYLOAD;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_READ;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_RECOMMISSION;
import static org.nifuda.emulator.internal.wire.Parameter.C1G2_WRITE;
import static org.nifuda.emulator.internal.wire.Parameter.CLIENT_REQUEST_OP_SPEC;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_BLOCK_PERMALOCK;
import static org.nifuda.emulator.internal.wire.Parameter.IMPINJ_GET_BLOCK_PERMALOCK_STATUS;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.internal.gen2.LockField;
import org.nifuda.emulator.internal.gen2.Privilege;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Parameter;
import org.nifuda.tagformat.Octets;

/** One operation on a tag. Addresses and counts are in words. */
public sealed interface OpSpec {
  Head head();

  /** What every OpSpec starts with. The password is the kill password in a Kill. */
  record Head(Parameter type, int id, int password) {
    static Head read(Decoder in) {
      int id = in.field("OpSpecID", 16, in.model().has(Trait.PEDANTIC) ? 1 : 0, 0xFFFF);
      return new Head(in.type(), id, in.field("Password", 32));
    }
  }

  /** A C1G2Read. A count of 0 reads to the end. */
  record Read(Head head, Bank bank, int address, int count, Octets encoded) implements OpSpec {
    static Read read(Decoder in) {
      int least = in.model().has(Trait.OCTANE) ? 1 : 0;
      return new Read(
          Head.read(in),
          readBank(in),
          in.field("WordPointer", 16),
          in.field("WordCount", 16, least, in.model().limits().readWords()),
          in.encoded());
    }
  }

  /** A C1G2Write, a C1G2BlockWrite, or a C1G2BlockErase as a write of zeros. */
  record Write(Head head, Bank bank, int address, Octets data) implements OpSpec {
    static Write read(Decoder in) {
      Head head = Head.read(in);
      Bank bank = readBank(in);
      int address = in.field("WordPointer", 16);
      boolean erase = in.type() == C1G2_BLOCK_ERASE;
      int words =
          in.field(erase ? "WordCount" : "WriteData", 16, 1, in.model().limits().writeWords());
      return new Write(head, bank, address, erase ? Octets.zeros(2 * words) : in.octets(2 * words));
    }

    public boolean isBlockWrite() {
      return head.type() == C1G2_BLOCK_WRITE;
    }
  }

  /** A C1G2Kill. */
  record Kill(Head head) implements OpSpec {}

  /** A C1G2Lock. */
  record Lock(Head head, Map<LockField, Privilege> payload) implements OpSpec {
    static Lock read(Decoder in) {
      Head head = Head.read(in);
      Map<LockField, Privilege> payload = new EnumMap<>(LockField.class);
      in.list(1, Fields.MANY, Lock::readPayload, C1G2_LOCK_PAYLOAD)
          .forEach(entry -> payload.put(entry.getKey(), entry.getValue()));
      return new Lock(head, payload);
    }

    private static Map.Entry<LockField, Privilege> readPayload(Decoder in) {
      Privilege privilege = List.of(Privilege.values()).get(in.field("Privilege", 8, 0, 3));
      return Map.entry(List.of(LockField.values()).get(in.field("DataField", 8, 0, 4)), privilege);
    }
  }

  /** A BlockPermalock, or the query of its status as one with an empty mask of the same length. */
  record Permalock(Head head, Bank bank, int pointer, Octets mask, boolean query)
      implements OpSpec {
    static Permalock read(Decoder in, boolean query) {
      Head head = Head.read(in);
      Bank bank = readBank(in);
      int pointer = in.field("BlockPointer", 16);
      int octets = 2 * in.field(query ? "BlockRange" : "BlockMask", 16, 1, 255);
      return new Permalock(
          head, bank, pointer, query ? Octets.zeros(octets) : in.octets(octets), query);
    }
  }

  /** Reads the OpSpecs of an AccessCommand. */
  static List<OpSpec> readAll(Decoder in) {
    return in.list(
        1,
        in.model().limits().opSpecs(),
        OpSpec::readOne,
        C1G2_READ,
        C1G2_WRITE,
        C1G2_KILL,
        C1G2_LOCK,
        C1G2_BLOCK_ERASE,
        C1G2_BLOCK_WRITE,
        C1G2_RECOMMISSION,
        C1G2_BLOCK_PERMALOCK,
        C1G2_GET_BLOCK_PERMALOCK_STATUS,
        CLIENT_REQUEST_OP_SPEC,
        IMPINJ_BLOCK_PERMALOCK,
        IMPINJ_GET_BLOCK_PERMALOCK_STATUS);
  }

  private static OpSpec readOne(Decoder in) {
    if ((in.type() == C1G2_BLOCK_WRITE && !in.model().has(Trait.BLOCK_WRITE))
        || (in.type() == C1G2_BLOCK_ERASE && !in.model().has(Trait.BLOCK_ERASE))) {
      throw Fields.unsupported(in);
    }
    return switch (in.type()) {
      case C1G2_READ -> Read.read(in);
      case C1G2_WRITE, C1G2_BLOCK_WRITE, C1G2_BLOCK_ERASE -> Write.read(in);
      case C1G2_KILL -> new Kill(Head.read(in));
      case C1G2_LOCK -> Lock.read(in);
      case C1G2_BLOCK_PERMALOCK, IMPINJ_BLOCK_PERMALOCK -> Permalock.read(in, false);
      case C1G2_GET_BLOCK_PERMALOCK_STATUS, IMPINJ_GET_BLOCK_PERMALOCK_STATUS ->
          Permalock.read(in, true);
      default -> throw Fields.unsupported(in);
    };
  }

  private static Bank readBank(Decoder in) {
    Bank bank = Fields.bank(in, 0);
    in.reserved(6);
    return bank;
  }
}
