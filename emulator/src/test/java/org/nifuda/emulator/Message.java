package org.nifuda.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.llrp.ltk.exceptions.InvalidLLRPMessageException;
import org.llrp.ltk.generated.LLRPMessageFactory;

/** A message from the emulator, as upper-case hex. */
record Message(String hex) {
  int version() {
    return number(0, 2) >> 10;
  }

  int type() {
    return number(0, 2) & 0x3FF;
  }

  int id() {
    return number(6, 4);
  }

  String body() {
    return hex.substring(20);
  }

  /** Returns the code of the LLRPStatus that starts the body. */
  int status() {
    assertThat(body()).startsWith("011F");
    return number(14, 2);
  }

  String description() {
    return new String(Hex.bytes(hex.substring(36, 36 + 2 * number(16, 2))), StandardCharsets.UTF_8);
  }

  /** Returns what follows the timestamp of a READER_EVENT_NOTIFICATION. */
  String event() {
    assertThat(type()).isEqualTo(63);
    return body().substring(32);
  }

  /** Returns the values of the TagReportData of a RO_ACCESS_REPORT. */
  List<String> tags() {
    assertThat(type()).isEqualTo(61);
    List<String> tags = new ArrayList<>();
    for (int at = 10; at < hex.length() / 2; at += number(at + 2, 2)) {
      assertThat(number(at, 2)).isEqualTo(240);
      tags.add(hex.substring(2 * at + 8, 2 * (at + number(at + 2, 2))));
    }
    return tags;
  }

  /** Returns LTKJava's reading of it. */
  <T> T as(Class<T> type) throws InvalidLLRPMessageException {
    return type.cast(LLRPMessageFactory.createLLRPMessage(Hex.bytes(hex)));
  }

  private int number(int octet, int length) {
    return HexFormat.fromHexDigits(hex, 2 * octet, 2 * (octet + length));
  }
}
