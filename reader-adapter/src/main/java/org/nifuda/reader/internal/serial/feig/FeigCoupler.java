package org.nifuda.reader.internal.serial.feig;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.iso15693.Blocks;
import org.nifuda.reader.internal.serial.iso15693.Chip;
import org.nifuda.reader.internal.serial.iso15693.Coupler;
import org.nifuda.reader.internal.serial.iso15693.Presence;
import org.nifuda.reader.internal.serial.iso15693.Register;
import org.nifuda.reader.internal.serial.iso15693.Search;
import org.nifuda.reader.internal.serial.iso15693.SystemInfo;
import org.nifuda.reader.internal.serial.iso15693.Uid;
import org.nifuda.reader.internal.serial.iso15693.ViccError;
import org.nifuda.reader.internal.serial.line.Dialogue;
import org.nifuda.tagformat.Octets;

/** A FEIG reader. It picks the option flag, and breaks a command up for a chip that needs that. */
record FeigCoupler(FeigHost host) implements Coupler {
  // What the smallest readers take in one command.
  private static final int MOST_OCTETS = 128;

  @Override
  public Dialogue dialogue() {
    return host.dialogue();
  }

  @Override
  public Map<String, String> facts() {
    return host.facts();
  }

  @Override
  public boolean isChecked() {
    return true;
  }

  @Override
  public List<Presence> inventory(Search search) throws ReaderException {
    return new FeigInventory(host, search).run();
  }

  @Override
  public int inventoriedDsfid(Uid uid) throws ViccError, ReaderException {
    return inventory(new Search(Set.of(), false, () -> false, warning -> {})).stream()
        .filter(tag -> tag.uid().equals(uid))
        .findFirst()
        .orElseThrow(ViccError::silence)
        .dsfid();
  }

  @Override
  public SystemInfo systemInfo(Uid uid, Chip chip) throws ViccError, ReaderException {
    return FeigCommands.systemInfo(ask("Get system information", uid, FeigCommands.systemInfo(uid)))
        .filter(info -> info.uid().equals(uid))
        .orElseThrow(ViccError::silence);
  }

  @Override
  public int mostToRead(Chip chip, boolean locks) {
    return mostToWrite(chip);
  }

  @Override
  public Blocks read(Uid uid, Chip chip, int first, int count, boolean locks)
      throws ViccError, ReaderException {
    return FeigCommands.blocks(
            ask(
                "Read " + Blocks.span(first, count),
                uid,
                FeigCommands.read(uid, first, count, locks)))
        .orElseThrow(ViccError::silence);
  }

  @Override
  public int mostToWrite(Chip chip) {
    return MOST_OCTETS / chip.blockSize();
  }

  @Override
  public void write(Uid uid, Chip chip, int first, Octets data) throws ViccError, ReaderException {
    change(
        "Write " + Blocks.span(first, data.length() / chip.blockSize()),
        uid,
        FeigCommands.write(uid, first, chip.blockSize(), data));
  }

  @Override
  public void lockBlock(Uid uid, Chip chip, int block) throws ViccError, ReaderException {
    change("Lock " + Blocks.span(block, 1), uid, FeigCommands.lockBlock(uid, block));
  }

  @Override
  public void writeRegister(Uid uid, Chip chip, Register register, int value)
      throws ViccError, ReaderException {
    change("Write " + register, uid, FeigCommands.writeRegister(uid, register, value));
  }

  @Override
  public void lockRegister(Uid uid, Chip chip, Register register)
      throws ViccError, ReaderException {
    change("Lock " + register, uid, FeigCommands.lockRegister(uid, register));
  }

  private Octets ask(String what, Uid uid, Octets data) throws ViccError, ReaderException {
    return FeigStatus.require(
        host.ask(what + " of " + uid.octets(), FeigCommands.TAG_COMMAND, data), host.name());
  }

  private void change(String what, Uid uid, Octets data) throws ViccError, ReaderException {
    FeigStatus.require(
        host.once(what + " of " + uid.octets(), FeigCommands.TAG_COMMAND, data)
            .orElseThrow(ViccError::silence),
        host.name());
  }
}
