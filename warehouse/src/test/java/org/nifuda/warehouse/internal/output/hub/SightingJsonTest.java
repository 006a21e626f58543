package org.nifuda.warehouse.internal.output.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.tagformat.Ucode;

class SightingJsonTest {
  private static final String LINE =
      """
      {"version":1,"ucode":"00001C00000000000001000000000001","site":"大阪","zone":"dock",\
      "reader":"dock-1","antenna":2,"rssi":-51,"gone":true,"sequence":10,\
      "time":"2026-01-15T09:00:30.000Z","lastSeen":"2026-01-15T09:00:00.000Z",\
      "everyMs":300000}\
      """;
  private static final SiteSighting SIGHTING =
      new SiteSighting(
          Ucode.parse("00001C00000000000001000000000001"),
          new SiteSighting.Place("大阪", "dock", "dock-1", 2),
          -51,
          true,
          10,
          Instant.parse("2026-01-15T09:00:30Z"),
          Instant.parse("2026-01-15T09:00:00Z"),
          300_000);

  private static SiteSighting read(String line) {
    return SightingJson.read(line.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void versionOneIsThis() {
    assertThat(SightingJson.write(SIGHTING)).isEqualTo(LINE);
    assertThat(read(LINE)).isEqualTo(SIGHTING);
    assertThat(read(LINE.replace("{", "{\"later\":{\"site\":[1]},"))).isEqualTo(SIGHTING);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "version":1     | "version":2          | version 2, and this release reads 1
          "version":1,    | ''                   | version must be
          001"            | 0"                   | ucode must be 32 hex digits
          "dock"          | ""                   | zone must be a text
          -51             | -51.5                | rssi must be a whole number
          :10             | :18446744073709551626 | sequence must be a whole number
          true            | "yes"                | gone must be true or false
          2026-01-15T09:00:30 | +99999-01-15T09:00:30 | time must be a time from 1970
          :300000         | :0                   | everyMs must be
          }               | }{}                  | not a JSON object
          """)
  void aFaultIsNamed(String good, String bad, String message) {
    assertThatThrownBy(() -> read(LINE.replace(good, bad)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Property(seed = "8")
  void aChangedOctetGivesASightingOrAFault(
      @ForAll @IntRange(max = 230) int at, @ForAll byte octet) {
    byte[] octets = LINE.getBytes(StandardCharsets.UTF_8);
    octets[at % octets.length] = octet;
    Throwable fault = catchThrowable(() -> SightingJson.read(octets));
    if (fault == null) {
      assertThat(read(SightingJson.write(SightingJson.read(octets))))
          .isEqualTo(SightingJson.read(octets));
    } else {
      assertThat(fault).isInstanceOf(IllegalArgumentException.class);
    }
  }
}
