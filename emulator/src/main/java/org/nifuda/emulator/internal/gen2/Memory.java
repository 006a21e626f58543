package org.nifuda.emulator.internal.gen2;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.internal.gen2.Silicon.Rule;
import org.nifuda.tagformat.Octets;

/**
 * The words of a tag's four banks, with no regard for locks. Its {@link Transponder} guards it.
 *
 * <pre>
 * RESERVED  kill password (2 words) | access password (2 words)
 * EPC       CRC | PC | EPC ...
 * PC        length in words (5 bits) | UMI | XI | T | AFI (8 bits)
 * </pre>
 */
public final class Memory {
  public static final int KILL_PASSWORD = 0;
  public static final int ACCESS_PASSWORD = 2;
  static final int CRC = 0;
  static final int PC = 1;
  static final int EPC_START = 2;
  static final int PC_LENGTH_SHIFT = 11;

  private static final int UMI = 0x0400;
  private static final int XI = 0x0200;
  private static final int UMI_USER_BITS = 0x1F00;
  private static final int UNSHARED_EPC_WORDS = 6;

  private final Silicon silicon;
  private final char[] reserved = new char[4];
  private final char[] epc;
  private final char[] tid;
  private final char[] user;

  Memory(Silicon silicon, long serial) {
    this.silicon = silicon;
    epc = new char[EPC_START + silicon.epcWords()];
    tid = new char[silicon.tidWords()];
    user = new char[silicon.userWords()];
    fill(tid, 0, silicon.tid(serial));
    setEpc(silicon.factoryEpc(serial));
  }

  public void setEpc(Octets value) {
    fill(epc, EPC_START, value);
    epc[PC] = (char) ((value.length() / 2) << PC_LENGTH_SHIFT);
  }

  public void setUser(Octets value) {
    fill(user, 0, value);
  }

  public void setPassword(int address, int password) {
    store(Bank.RESERVED, address, password >>> 16);
    store(Bank.RESERVED, address + 1, password & 0xFFFF);
  }

  int password(int address) {
    return (reserved[address] << 16) | reserved[address + 1];
  }

  int epcWords() {
    return epc[PC] >> PC_LENGTH_SHIFT;
  }

  int size(Bank bank) {
    if (bank == Bank.USER && silicon.has(Rule.SHARED_MEMORY)) {
      return user.length - Math.max(0, epcWords() - UNSHARED_EPC_WORDS);
    }
    return cells(bank).length;
  }

  int word(Bank bank, int address) {
    if (bank == Bank.EPC && address < EPC_START) {
      return address == CRC ? crc() : pc();
    }
    return cells(bank)[address];
  }

  Octets words(Bank bank, int address, int count) {
    ByteBuffer octets = ByteBuffer.allocate(2 * count);
    for (int i = 0; i < count; i++) {
      octets.putChar((char) word(bank, address + i));
    }
    return Octets.of(octets.array());
  }

  void store(Bank bank, int address, int word) {
    cells(bank)[address] = (char) word;
    if (bank == Bank.RESERVED && silicon.has(Rule.ONE_PASSWORD)) {
      reserved[address ^ ACCESS_PASSWORD] = (char) word;
    }
  }

  private int pc() {
    boolean umi = silicon.has(Rule.UMI_SET) || (user.length > 0 && (user[0] & UMI_USER_BITS) != 0);
    return (epc[PC] & ~(UMI | XI)) | (umi ? UMI : 0);
  }

  /** CRC-16 over the PC and the EPC: polynomial 1021, preset FFFF, inverted. */
  private int crc() {
    int crc = 0xFFFF;
    for (int address = PC; address < EPC_START + epcWords(); address++) {
      crc ^= word(Bank.EPC, address);
      for (int bit = 0; bit < 16; bit++) {
        crc = ((crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x1021)) & 0xFFFF;
      }
    }
    return crc ^ 0xFFFF;
  }

  private char[] cells(Bank bank) {
    return switch (bank) {
      case RESERVED -> reserved;
      case EPC -> epc;
      case TID -> tid;
      case USER -> user;
    };
  }

  private static void fill(char[] cells, int from, Octets value) {
    int count = cells.length - from;
    ByteBuffer.wrap(Arrays.copyOf(value.toByteArray(), 2 * count))
        .asCharBuffer()
        .get(cells, from, count);
  }
}
