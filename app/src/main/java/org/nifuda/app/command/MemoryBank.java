package org.nifuda.app.command;

import java.util.Locale;
import org.nifuda.reader.Bank;

/** The banks that {@code --bank} can name. */
public enum MemoryBank {
  RESERVED(Bank.RESERVED),
  EPC(Bank.EPC),
  TID(Bank.TID),
  USER(Bank.USER),
  DSFID(Bank.DSFID),
  AFI(Bank.AFI);

  final Bank bank;

  MemoryBank(Bank bank) {
    this.bank = bank;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
