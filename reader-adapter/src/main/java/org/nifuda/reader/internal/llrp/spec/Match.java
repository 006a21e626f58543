package org.nifuda.reader.internal.llrp.spec;

import java.util.List;
import java.util.Locale;
import org.llrp.ltk.types.TwoBitField;
import org.nifuda.reader.Bank;
import org.nifuda.reader.internal.llrp.wire.Ltk;
import org.nifuda.tagformat.Octets;

/**
 * Tags whose {@code bank} holds {@code data} at bit {@code pointer}. Empty data matches every tag.
 */
public record Match(Bank bank, int pointer, Octets data) {
  /** Matches every tag. */
  public static final Match ANY = epc(Octets.EMPTY);

  // Gen2's Select command has eight bits for the mask's length.
  static final int MAX_FILTER_OCTETS = 31;

  /** Matches the start of the EPC, which follows the CRC and PC words. */
  public static Match epc(Octets start) {
    return new Match(Bank.EPC, 32, start);
  }

  /** Matches the start of the TID. */
  public static Match tid(Octets start) {
    return new Match(Bank.TID, 0, start);
  }

  /** Returns Gen2's number for a bank. */
  static TwoBitField memoryBank(Bank bank) {
    return Ltk.twoBits(List.of(Bank.RESERVED, Bank.EPC, Bank.TID, Bank.USER).indexOf(bank));
  }

  /** Reads {@code [epc:|tid:|user:]HEX}, which matches the start of that memory. */
  public static Match parse(String text) {
    String[] parts = text.toLowerCase(Locale.ROOT).split(":", 2);
    boolean named = parts.length == 2 && List.of("epc", "tid", "user").contains(parts[0]);
    Octets data = Octets.parse(named ? parts[1] : text);
    if (data.length() == 0 || data.length() > MAX_FILTER_OCTETS) {
      throw new IllegalArgumentException(
          "a filter is epc:, tid: or user: and then 1 to " + MAX_FILTER_OCTETS + " octets in hex");
    }
    return !named || parts[0].equals("epc")
        ? epc(data)
        : new Match(Bank.valueOf(parts[0].toUpperCase(Locale.ROOT)), 0, data);
  }
}
