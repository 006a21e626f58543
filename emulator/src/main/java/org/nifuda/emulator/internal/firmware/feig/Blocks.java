package org.nifuda.emulator.internal.firmware.feig;

import java.util.function.Supplier;
import org.nifuda.emulator.internal.firmware.feig.Status.Reply;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.iso15693.Command;
import org.nifuda.emulator.internal.iso15693.Cursor;
import org.nifuda.emulator.internal.iso15693.Flags;
import org.nifuda.tagformat.Octets;

/** A sub-command on {@code FIRST N} blocks. On the line each block is reversed. */
final class Blocks {
  private static final int LEAST_SIZE = 4;

  private final Target target;
  private final Cursor in;
  private final int numberOctets;
  private final int first;
  private final int count;

  Blocks(Target target, Cursor in, boolean wide) {
    this.target = target;
    this.in = in;
    numberOctets = wide ? 2 : 1;
    first = (int) in.highFirst(numberOctets);
    count = in.octet();
  }

  /** The reply is {@code N SIZE}, and {@code SEC block} for each. */
  Reply read(boolean security) {
    in.end();
    if (!fits(LEAST_SIZE)) {
      return Status.PARAMETER_RANGE.alone();
    }
    // The first block shows the size, without which a read that is cut short cannot be divided.
    Reply head = readSingly(first, 1);
    if (!head.isOk()) {
      return head;
    }
    int size = head.data().length() - 1;
    if (!fits(size)) {
      return Status.PARAMETER_RANGE.alone();
    }
    Reply rest = readRest();
    if (!rest.isOk()) {
      return rest;
    }
    Cursor blocks = new Cursor(head.data().concat(rest.data()));
    Octets data = Bytes.of(blocks.remaining() / (size + 1), size);
    while (blocks.remaining() > size) {
      int locked = blocks.octet();
      data = data.concat(Bytes.of(security ? locked : 0)).concat(Bytes.reversed(blocks.take(size)));
    }
    return Status.OK.with(data);
  }

  Reply write() {
    int size = in.octet();
    Cursor data = new Cursor(in.take(count * size));
    in.end();
    return size > 0 && fits(size)
        ? program(Command.WRITE_SINGLE_BLOCK, () -> Bytes.reversed(data.take(size)))
        : Status.PARAMETER_RANGE.alone();
  }

  Reply lock() {
    in.end();
    return fits(LEAST_SIZE)
        ? program(Command.LOCK_BLOCK, () -> Octets.EMPTY)
        : Status.PARAMETER_RANGE.alone();
  }

  /** The reply is {@code N}, and {@code SEC} for each. */
  Reply security() {
    in.end();
    if (!exists()) {
      return Status.PARAMETER_RANGE.alone();
    }
    Reply reply = target.sendForBlocks(Command.GET_SECURITY_STATUS, 0, first, count, Octets.EMPTY);
    return reply.isOk()
        ? Status.OK.with(Bytes.of(reply.data().length()).concat(reply.data()))
        : reply;
  }

  private boolean exists() {
    return count > 0 && first + count <= 1 << (8 * numberOctets);
  }

  private boolean fits(int size) {
    return exists() && count <= target.model().mostBlocks(size);
  }

  /** A tag that is not singled out may refuse in silence, so it is never sent command 23. */
  private Reply readRest() {
    if (count > 2 && !target.isAnyTag()) {
      Reply reply =
          target.sendForBlocks(
              Command.READ_MULTIPLE_BLOCKS, Flags.OPTION, first + 1, count - 1, Octets.EMPTY);
      if (reply.status() != Status.TAG_ERROR) {
        return reply;
      }
    }
    return readSingly(first + 1, count - 1);
  }

  private Reply readSingly(int from, int blocks) {
    Octets all = Octets.EMPTY;
    for (int block = from; block < from + blocks; block++) {
      Reply reply =
          target.sendForBlocks(Command.READ_SINGLE_BLOCK, Flags.OPTION, block, 0, Octets.EMPTY);
      if (!reply.isOk()) {
        return reply;
      }
      all = all.concat(reply.data());
    }
    return Status.OK.with(all);
  }

  /** Goes a block at a time, and names the one at which it fails. */
  private Reply program(Command command, Supplier<Octets> next) {
    for (int block = first; block < first + count; block++) {
      Reply reply = target.sendForBlocks(command, 0, block, 0, next.get());
      Octets number = Bytes.highFirst(block, numberOctets);
      if (reply.status() == Status.TAG_ERROR) {
        return Status.TAG_ERROR.with(reply.data().concat(number));
      }
      if (!reply.isOk()) {
        return block == first ? reply : Status.WRITE_ERROR.with(number);
      }
    }
    return Status.OK.alone();
  }
}
