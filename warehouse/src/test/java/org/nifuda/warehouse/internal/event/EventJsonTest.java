package org.nifuda.warehouse.internal.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.Quantity;
import org.nifuda.tagformat.Ucode;

class EventJsonTest {
  private static final Event MOVE =
      Event.of(EventType.MOVED, Instant.parse("2026-01-15T09:00:00Z"), Subject.of(new Ucode(1, 2)))
          .with(Field.READER, "dock-1")
          .heard(2, -51);

  @Test
  void anEventIsOneLineWithOnlyWhatApplies() {
    assertThat(new Entry(10, 0x0123456789ABCDEFL, MOVE.with(Field.ZONE, "棚 \"A\"\n")).toJson())
        .isEqualTo(
            """
            {"id":"01234567-89ab-8def-8000-00000000000a","sequence":10,"type":"moved",\
            "time":"2026-01-15T09:00:00.000Z","ucode":"00000000000000010000000000000002",\
            "zone":"棚 \\"A\\"\\n","reader":"dock-1","antenna":2,"rssi":-51}\
            """);
  }

  @Property(seed = "1")
  void whatWasWrittenIsReadAsItWas(
      @ForAll EventType type,
      @ForAll Field field,
      @ForAll String text,
      @ForAll Quantity quantity,
      @ForAll BigDecimal value,
      @ForAll long run,
      @ForAll @LongRange(min = 1, max = 1L << 61) long sequence)
      throws IOException {
    Subject subject =
        List.of(
                Subject.parse("uid:E004010000000001"),
                Subject.parse("epc:"),
                Subject.parse("EPC:30ab:E2"),
                MOVE.subject())
            .get((int) (sequence % 4));
    Entry entry =
        new Entry(
            sequence,
            run,
            Event.of(type, Instant.EPOCH, subject)
                .with(field, text)
                .measuring(Map.of(quantity, value)));
    Entry read = EventJson.read(entry.toJson());
    assertThat(read.toJson()).isEqualTo(entry.toJson());
    assertThat(read.id()).isEqualTo(entry.id());
    assertThat(Subject.parse(read.key())).isEqualTo(subject);
  }

  @Property(seed = "2")
  void aDamagedLineIsAnErrorOrAnEventAndNeverACrash(
      @ForAll @IntRange(max = 170) int place, @ForAll char character) {
    StringBuilder line = new StringBuilder(new Entry(1, 1, MOVE).toJson());
    line.setCharAt(place, character);
    assertThat(catchThrowable(() -> EventJson.read(line.toString())))
        .matches(it -> it == null || it instanceof IOException);
  }
}
