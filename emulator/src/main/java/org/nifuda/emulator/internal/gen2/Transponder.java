package org.nifuda.emulator.internal.gen2;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.internal.gen2.Silicon.Rule;
import org.nifuda.tagformat.Octets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A tag's chip at work: it answers one air command at a time, by its locks and its rules. */
public final class Transponder {
  private static final Logger LOG = LoggerFactory.getLogger(Transponder.class);
  private static final int BLOCK_WORDS = 8;
  private static final int STAYING = -1;

  private final Silicon silicon;
  private final Memory memory;
  private final Flags flags = new Flags();
  private final Map<LockField, Privilege> locks = new EnumMap<>(LockField.class);
  private final Set<Population> fields = new CopyOnWriteArraySet<>();
  private int permalockedBlocks;
  private int wordsBeforeLeaving = STAYING;
  private volatile boolean killed;
  private volatile Runnable onWordWritten = () -> {};

  public Transponder(Silicon silicon, long serial) {
    this.silicon = silicon;
    memory = new Memory(silicon, serial);
    locks.put(LockField.TID, Privilege.PERMALOCK);
    if (silicon.has(Rule.NO_ACCESS_PASSWORD)) {
      locks.put(LockField.ACCESS_PASSWORD, Privilege.PERMAUNLOCK);
    }
  }

  public Silicon silicon() {
    return silicon;
  }

  public Flags flags() {
    return flags;
  }

  public boolean isKilled() {
    return killed;
  }

  public void onWordWritten(Runnable listener) {
    onWordWritten = listener;
  }

  public synchronized void leaveAfterWords(int words) {
    wordsBeforeLeaving = words;
  }

  public synchronized void edit(Consumer<Memory> change) {
    change.accept(memory);
  }

  /** Sets a lock without the Lock command's conditions, but leaves a permanent one. */
  public synchronized void force(LockField field, Privilege privilege) {
    if (privilege.permanent() || !privilege(field).permanent()) {
      locks.put(field, privilege);
    }
  }

  public synchronized Privilege privilege(LockField field) {
    return locks.getOrDefault(field, Privilege.UNLOCK);
  }

  public synchronized Octets bank(Bank bank) {
    return memory.words(bank, 0, memory.size(bank));
  }

  public synchronized Octets epc() {
    return memory.words(Bank.EPC, Memory.EPC_START, memory.epcWords());
  }

  public synchronized int pc() {
    return memory.word(Bank.EPC, Memory.PC);
  }

  public synchronized int crc() {
    return memory.word(Bank.EPC, Memory.CRC);
  }

  public synchronized int accessPassword() {
    return memory.password(Memory.ACCESS_PASSWORD);
  }

  public synchronized boolean matches(BitPattern pattern) {
    return pattern.matches(memory);
  }

  /** Reads {@code count} words; with 0, to the end of the EPC or else of the bank. */
  public synchronized Reply read(Bank bank, int address, int count, boolean secured) {
    int epcEnd = Memory.EPC_START + memory.epcWords();
    int end = address + count;
    if (count == 0) {
      end = bank == Bank.EPC && address < epcEnd ? epcEnd : memory.size(bank);
    }
    if (address >= end || end > memory.size(bank)) {
      return Reply.of(Outcome.MEMORY_OVERRUN);
    }
    for (int word = address; bank == Bank.RESERVED && word < end; word++) {
      if (!privilege(LockField.at(bank, word)).admits(secured)) {
        return Reply.of(Outcome.MEMORY_LOCKED);
      }
    }
    return Reply.of(memory.words(bank, address, end - address));
  }

  /**
   * Writes one word.
   *
   * @param settle gives the word that the cells end up holding, from the one they held
   */
  public Outcome write(Bank bank, int address, int word, boolean secured, IntUnaryOperator settle) {
    boolean stores;
    boolean leaves;
    synchronized (this) {
      Outcome outcome = mayWrite(bank, address, word, secured);
      if (outcome != Outcome.SUCCESS && wordsBeforeLeaving != 0) {
        return outcome;
      }
      stores = wordsBeforeLeaving != 0;
      leaves = wordsBeforeLeaving == 0 || wordsBeforeLeaving == 1;
      wordsBeforeLeaving = wordsBeforeLeaving > 1 ? wordsBeforeLeaving - 1 : STAYING;
      if (stores) {
        int settled = settle.applyAsInt(memory.word(bank, address));
        memory.store(bank, address, fits(bank, address, settled) ? settled : word);
      }
    }
    // Outside the lock: the listener and the fields take locks of their own.
    if (stores) {
      tellListener();
    }
    if (leaves) {
      leave();
    }
    return leaves ? Outcome.TAG_LOST : Outcome.SUCCESS;
  }

  /** Changes all the locks or none. */
  public synchronized Outcome lock(Map<LockField, Privilege> payload) {
    for (Map.Entry<LockField, Privilege> change : payload.entrySet()) {
      Privilege now = privilege(change.getKey());
      if (change.getKey() == LockField.USER && silicon.userWords() == 0) {
        return Outcome.MEMORY_OVERRUN;
      }
      if (now.permanent() && now.locked() != change.getValue().locked()) {
        return Outcome.MEMORY_LOCKED;
      }
    }
    payload.forEach(this::force);
    return Outcome.SUCCESS;
  }

  public synchronized Outcome kill(int password) {
    int own = memory.password(Memory.KILL_PASSWORD);
    if (password == 0 || own == 0) {
      return Outcome.ZERO_KILL_PASSWORD;
    }
    killed = password == own;
    return killed ? Outcome.SUCCESS : Outcome.WRONG_PASSWORD;
  }

  /**
   * Permalocks the blocks whose bits are set, and returns the state of all. Block 0 is the top bit
   * of the mask; one word covers every chip here.
   */
  public synchronized Reply permalockBlocks(Bank bank, int pointer, Octets mask) {
    if (!silicon.has(Rule.BLOCK_PERMALOCK)) {
      return Reply.of(Outcome.NO_RESPONSE);
    }
    int absent = 0xFFFF >> (silicon.userWords() / BLOCK_WORDS);
    int blocks = mask.length() == 2 ? (mask.get(0) << 8) | mask.get(1) : absent;
    if (bank != Bank.USER || pointer != 0 || (blocks & absent) != 0) {
      return Reply.of(Outcome.MEMORY_OVERRUN);
    }
    permalockedBlocks |= blocks;
    return Reply.of(Octets.of((byte) (permalockedBlocks >> 8), (byte) permalockedBlocks));
  }

  /** Leaves every field. */
  public void leave() {
    fields.forEach(field -> field.remove(this));
  }

  /** Leaves every field, and returns what brings the tag back. */
  public Runnable stepOut() {
    List<Population> left = List.copyOf(fields);
    left.forEach(field -> field.stepOut(this));
    return () -> left.forEach(field -> field.stepIn(this));
  }

  Set<Population> fields() {
    return fields;
  }

  private Outcome mayWrite(Bank bank, int address, int word, boolean secured) {
    if (address >= memory.size(bank) || !fits(bank, address, word)) {
      return Outcome.MEMORY_OVERRUN;
    }
    LockField field = LockField.at(bank, address);
    boolean readOnly =
        switch (field) {
          case ACCESS_PASSWORD -> silicon.has(Rule.NO_ACCESS_PASSWORD);
          case EPC -> address == Memory.CRC;
          case USER ->
              address < 16 * BLOCK_WORDS
                  && (permalockedBlocks & (0x8000 >> (address / BLOCK_WORDS))) != 0;
          case KILL_PASSWORD, TID -> false;
        };
    return readOnly || !privilege(field).admits(secured) ? Outcome.MEMORY_LOCKED : Outcome.SUCCESS;
  }

  /** A PC word may not claim a longer EPC than the chip can hold. */
  private boolean fits(Bank bank, int address, int word) {
    return bank != Bank.EPC
        || address != Memory.PC
        || word >> Memory.PC_LENGTH_SHIFT <= silicon.epcWords();
  }

  private void tellListener() {
    try {
      onWordWritten.run();
    } catch (RuntimeException | AssertionError e) {
      LOG.error("A tag's onWordWritten listener failed", e);
    }
  }
}
