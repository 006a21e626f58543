package org.nifuda.bleformat.gatt.internal;

import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;

/** An integer that names something, and so is shown in hex, most significant digit first. */
record Identifier(int bits) implements Coding {
  @Override
  public Datum datum(long raw, Consumer<String> warn) {
    return new Datum.Text(Words.hex(raw, bits));
  }

  @Override
  public long raw(String text) {
    String digits = Words.plain(text).replaceAll("^0[xX]|(?<=.)[-: ]", "");
    if (!digits.matches("\\p{XDigit}{1," + bits / 4 + "}")) {
      throw refusal();
    }
    return Long.parseLong(digits, 16);
  }

  @Override
  public String takes() {
    return bits / 4 + " hex digits";
  }
}
