package org.nifuda.emulator.internal.gen2;

import java.util.List;
import org.nifuda.emulator.Bank;

/** What the Lock command can lock, in the order of LLRP's DataField. */
public enum LockField {
  KILL_PASSWORD,
  ACCESS_PASSWORD,
  EPC,
  TID,
  USER;

  /** Returns the fields that make up a bank. */
  public static List<LockField> of(Bank bank) {
    return switch (bank) {
      case RESERVED -> List.of(KILL_PASSWORD, ACCESS_PASSWORD);
      case EPC -> List.of(EPC);
      case TID -> List.of(TID);
      case USER -> List.of(USER);
    };
  }

  static LockField at(Bank bank, int address) {
    return of(bank).get(bank == Bank.RESERVED ? address / 2 : 0);
  }
}
