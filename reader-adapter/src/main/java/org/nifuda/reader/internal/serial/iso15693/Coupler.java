package org.nifuda.reader.internal.serial.iso15693;

import java.util.List;
import java.util.Map;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.internal.serial.line.Dialogue;
import org.nifuda.tagformat.Octets;

/** What an HF reader can do to tags. Each method is one addressed command, tried once. */
public interface Coupler {
  /** Returns the conversation that the commands go through. */
  Dialogue dialogue();

  /** Returns facts about the reader by name, as its greeting gave them. */
  Map<String, String> facts();

  /** Returns whether a checksum covers a tag's answer all the way to the host. */
  boolean isChecked();

  /** Returns the tags in the field, each once. */
  List<Presence> inventory(Search search) throws ReaderException;

  /** Returns the DSFID that a tag gives in an inventory, for one with no system information. */
  int inventoriedDsfid(Uid uid) throws ViccError, ReaderException;

  /** Gets system information. */
  SystemInfo systemInfo(Uid uid, Chip chip) throws ViccError, ReaderException;

  /** Returns how many blocks one {@link #read} may ask of this chip. */
  int mostToRead(Chip chip, boolean locks);

  /** Reads blocks and, with {@code locks}, their security status. */
  Blocks read(Uid uid, Chip chip, int first, int count, boolean locks)
      throws ViccError, ReaderException;

  /** Returns how many blocks one {@link #write} may give this chip. */
  int mostToWrite(Chip chip);

  /** Writes whole blocks. */
  void write(Uid uid, Chip chip, int first, Octets data) throws ViccError, ReaderException;

  /** Locks a block for ever. */
  void lockBlock(Uid uid, Chip chip, int block) throws ViccError, ReaderException;

  /** Writes the DSFID or the AFI. */
  void writeRegister(Uid uid, Chip chip, Register register, int value)
      throws ViccError, ReaderException;

  /** Locks the DSFID or the AFI for ever. */
  void lockRegister(Uid uid, Chip chip, Register register) throws ViccError, ReaderException;

  /** Switches off a field that the driver switched on. It does not wait long. */
  default void rest() throws ReaderException {}
}
