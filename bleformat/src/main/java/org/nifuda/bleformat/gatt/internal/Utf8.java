package org.nifuda.bleformat.gatt.internal;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.tagformat.Octets;

/** Text. One of a fixed size is filled up with 00, and any other runs to the end of the value. */
record Utf8(int most, boolean fixed) implements Format {
  @Override
  public int size(int left) {
    return fixed ? most : left;
  }

  @Override
  public boolean isOpen() {
    return !fixed;
  }

  @Override
  public Datum read(Octets octets, Consumer<String> warn) {
    int end = octets.length();
    if (end > most) {
      warn.accept("has " + end + " octets, more than " + most);
    }
    while (end > 0 && octets.get(end - 1) == 0) {
      end--;
    }
    if (!fixed && end < octets.length()) {
      warn.accept("ends in " + Words.octets(octets.length() - end) + " of 00, which are no text");
    }
    Octets used = octets.slice(0, end);
    String text = new String(used.toByteArray(), StandardCharsets.UTF_8);
    if (!utf8(text).equals(used)) {
      warn.accept("is not UTF-8");
    }
    return new Datum.Text(text);
  }

  @Override
  public Octets write(String text) {
    Octets octets = utf8(text);
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(text) || text.endsWith("\0")) {
      throw refusal();
    } else if (octets.length() > most) {
      throw new IllegalArgumentException(
          "has " + octets.length() + " octets; the limit is " + most);
    }
    return fixed ? octets.concat(Octets.zeros(most - octets.length())) : octets;
  }

  private static Octets utf8(String text) {
    return Octets.of(text.getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public String takes() {
    return "text of up to " + most + " octets in UTF-8";
  }
}
