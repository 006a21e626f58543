package org.nifuda.emulator.internal.iso15693;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.nifuda.tagformat.Octets;

/** One command on a tag's memory. */
final class Access {
  private static final int SECTOR_BLOCKS = 32;
  private static final Octets COUNT_UP = Bytes.of(1, 0, 0, 0);

  private final Vicc tag;
  private final Silicon silicon;
  private final Memory memory;
  private final Request request;
  private final Cursor in;
  private final Air air;

  Access(Vicc tag, Request request, Air air) {
    this.tag = tag;
    this.request = request;
    this.air = air;
    silicon = tag.silicon();
    memory = tag.memory();
    in = new Cursor(request.parameters());
  }

  /** Returns the data of the response. */
  Octets carryOut(Command command) {
    return switch (command) {
      case READ_SINGLE_BLOCK -> read(number(), 1);
      case READ_MULTIPLE_BLOCKS -> read(number(), count(request.isExtended()));
      case GET_SECURITY_STATUS -> list(readable(number(), count(isWide())), true, false);
      case WRITE_SINGLE_BLOCK -> writeBlocks(number(), 1);
      case WRITE_MULTIPLE_BLOCKS -> writeBlocks(number(), count(request.isExtended()));
      case WRITE_AFI -> write(List.of(memory.afi()), 1);
      case WRITE_DSFID -> write(List.of(memory.dsfid()), 1);
      case LOCK_BLOCK -> lock(memory.block(number()));
      case LOCK_AFI -> lock(memory.afi());
      case LOCK_DSFID -> lock(memory.dsfid());
      case GET_SYSTEM_INFORMATION -> SystemInformation.of(tag, request);
      default -> throw new TagError(TagError.NOT_RECOGNISED);
    };
  }

  private boolean isWide() {
    return request.isExtended() || request.has(Flags.PROTOCOL_EXTENSION);
  }

  private int number() {
    return (int) in.lowFirst(isWide() ? 2 : 1);
  }

  private int count(boolean wide) {
    return 1 + (int) in.lowFirst(wide ? 2 : 1);
  }

  private Octets read(int first, int count) {
    List<Cell> blocks = readable(first, count);
    if (count > silicon.mostRead()
        || (silicon.has(Quirk.SECTORS) && first % SECTOR_BLOCKS + count > SECTOR_BLOCKS)) {
      throw new TagError(TagError.UNKNOWN);
    }
    return list(blocks, request.has(Flags.OPTION), true);
  }

  private List<Cell> readable(int first, int count) {
    in.end();
    boolean cut = silicon.has(Quirk.SHORT_READS) && first < memory.blocks();
    return blocks(first, cut ? Math.min(count, memory.blocks() - first) : count);
  }

  private List<Cell> blocks(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(memory::block).toList();
  }

  private static Octets list(List<Cell> blocks, boolean security, boolean content) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Cell block : blocks) {
      if (security) {
        out.write(block.isLocked() ? 1 : 0);
      }
      if (content) {
        out.writeBytes(block.read().toByteArray());
      }
    }
    return Octets.of(out.toByteArray());
  }

  private Octets writeBlocks(int first, int count) {
    if (count > silicon.mostWritten()) {
      throw new TagError(TagError.UNKNOWN);
    }
    return write(blocks(first, count), silicon.blockSize());
  }

  private Octets write(List<Cell> cells, int size) {
    Cursor data = new Cursor(in.take(cells.size() * size));
    in.end();
    if (cells.stream().anyMatch(Cell::isLocked)) {
      throw new TagError(TagError.LOCKED);
    }
    for (Cell cell : cells) {
      Octets sent = data.take(size);
      tag.programmer().store(cell, memory.isCounter(cell) ? counted(cell, sent) : sent, air);
    }
    return Octets.EMPTY;
  }

  /** Writing 1 adds one to the 16-bit counter. Any other value would preset it, by password. */
  private static Octets counted(Cell counter, Octets sent) {
    long next = new Cursor(counter.read()).lowFirst(2) + 1;
    if (!sent.equals(COUNT_UP) || next > 0xFFFF) {
      throw new TagError(TagError.UNKNOWN);
    }
    return Bytes.lowFirst(next, 4);
  }

  private Octets lock(Cell cell) {
    in.end();
    if (cell.isLocked() || memory.isCounter(cell)) {
      throw new TagError(TagError.ALREADY_LOCKED);
    }
    cell.lock();
    return Octets.EMPTY;
  }
}
