package org.nifuda.reader.internal.serial.iso15693;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagException;
import org.nifuda.reader.internal.serial.iso15693.Chip.Trait;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.Octets;
import org.nifuda.tagformat.TagType;

/** Reads as much of one tag as it takes to say what the tag holds. */
record MemoryScan(Vicc tag, BooleanSupplier hurry) {
  static final Memory CUT_SHORT =
      new Memory.Unreadable("the reading ended before its memory was read");

  private static final TagType TYPE = TagType.ISO_18000_3_MODE_1;

  /** {@code inventoried} is the DSFID that the inventory gave, if it gave one. */
  Memory read(int inventoried) throws ReaderException {
    try {
      int dsfid = dsfid(inventoried);
      if (!tag.isSurveyed()) {
        Optional<Memory> quick = ucodeByTheTable();
        if (quick.isPresent()) {
          return quick.get();
        }
        dsfid = survey(inventoried);
      }
      return tag.chip.has(Trait.NO_DSFID)
          ? new Memory.TooSmall(tag.chipName() + " has no DSFID, so it cannot hold a ucode")
          : scan(dsfid);
    } catch (TagException e) {
      return new Memory.Unreadable(String.valueOf(e.getMessage()));
    }
  }

  private int dsfid(int inventoried) throws TagException, ReaderException {
    if (!tag.isSurveyed()) {
      boolean promising =
          inventoried == TagType.DSFID && tag.chip.name() != null && !tag.chip.has(Trait.NO_DSFID);
      return promising ? inventoried : survey(inventoried);
    }
    boolean trusted =
        inventoried != SystemInfo.ABSENT
            && (tag.coupler.isChecked() || inventoried == tag.expected(Register.DSFID));
    if (trusted || tag.chip.has(Trait.NO_DSFID)) {
      tag.expect(Register.DSFID, inventoried);
      return inventoried;
    }
    return new RegisterAccess(tag, Register.DSFID).read();
  }

  private int survey(int inventoried) throws TagException, ReaderException {
    if (inventoried != SystemInfo.ABSENT) {
      tag.expect(Register.DSFID, inventoried);
    }
    tag.survey();
    boolean untold =
        tag.chip.has(Trait.NO_SYSTEM_INFO)
            && !tag.chip.has(Trait.NO_DSFID)
            && (inventoried == SystemInfo.ABSENT || !tag.coupler.isChecked());
    return untold ? new RegisterAccess(tag, Register.DSFID).read() : tag.expected(Register.DSFID);
  }

  /** A whole record needs no system information. Anything less does. */
  private Optional<Memory> ucodeByTheTable() throws ReaderException {
    BlockReads.Run head = new BlockReads(tag).some(0, blocksFor(TYPE.octetsNeeded()), false);
    Memory.Image image = image(head.data(), TagType.DSFID);
    return head.stop() == null && image.content() instanceof Content.Ok && isSettled(image)
        ? Optional.of(image)
        : Optional.empty();
  }

  private Memory scan(int dsfid) throws TagException, ReaderException {
    int size = tag.chip.blockSize();
    int stride = Math.max(blocksFor(TYPE.octetsNeeded()), tag.coupler.mostToRead(tag.chip, false));
    Octets memory = Octets.EMPTY;
    int blocks = tag.chip.blocks();
    while (memory.length() < blocks * size) {
      int at = memory.length() / size;
      int wanted = at == 0 && dsfid == TagType.DSFID ? blocksFor(TYPE.octetsNeeded()) : stride;
      int count = Math.min(Math.min(wanted, blocks - at), Chip.SECTOR - at % Chip.SECTOR);
      BlockReads.Run run = new BlockReads(tag).some(at, count, false);
      memory = memory.concat(run.data());
      if (run.stop() != null) {
        // A page behind a password ends what can be known, unless a record could lie in it.
        if (!run.stop().isRefusal() || memory.length() < TYPE.octetsNeeded()) {
          throw run.stop().during("reading block " + memory.length() / size);
        }
        break;
      } else if (memory.length() >= TYPE.octetsNeeded() && isSettled(image(memory, dsfid))) {
        break;
      } else if (hurry.getAsBoolean() && memory.length() < blocks * size) {
        return CUT_SHORT;
      }
    }
    Memory.Image image = image(memory, dsfid);
    tag.blankThroughout = image.content() instanceof Content.Blank;
    return memory.length() >= TYPE.octetsNeeded() || image.content() instanceof Content.Ok
        ? image
        : new Memory.TooSmall(
            "%s has %d octets of user memory; a ucode needs %d"
                .formatted(tag.chipName(), memory.length(), TYPE.octetsNeeded()));
  }

  /** Empty blocks may be followed by data, and a ucode need not be the first object. */
  private boolean isSettled(Memory.Image image) {
    return image.content() instanceof Content.Blank
        ? tag.blankThroughout
        : !TYPE.isCutShort(image.octets(), image.dsfid());
  }

  private Memory.Image image(Octets memory, int dsfid) {
    return new Memory.Image(TYPE, memory, dsfid, tag.chip.blockSize());
  }

  private int blocksFor(int octets) {
    return (octets + tag.chip.blockSize() - 1) / tag.chip.blockSize();
  }
}
