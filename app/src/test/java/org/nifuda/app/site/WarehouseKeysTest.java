package org.nifuda.app.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.app.site.Sites.READER;
import static org.nifuda.app.site.Sites.read;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nifuda.reader.Quantity;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.settings.JournalSettings;
import org.nifuda.warehouse.internal.settings.OutputSettings;
import org.nifuda.warehouse.internal.settings.Portal;
import org.nifuda.warehouse.internal.settings.PresenceSettings;
import org.nifuda.warehouse.internal.settings.Sensor;
import org.nifuda.warehouse.internal.settings.WarehouseSettings;
import org.nifuda.warehouse.internal.settings.Zones;

class WarehouseKeysTest {
  private static List<String> names(String... outputs) throws IOException {
    return read(READER + "outputs: [{" + String.join("}, {", outputs) + "}]")
        .warehouse()
        .outputs()
        .stream()
        .map(OutputSettings::name)
        .toList();
  }

  @Test
  void aSiteIsAValueThatShowsNoSecret() throws IOException {
    String text = Files.readString(Sites.EXAMPLES.resolve("warehouse.yaml"));

    assertThat(read(text)).isEqualTo(read("# again\n" + text)).asString().doesNotContain("hunter2");
    for (String secret :
        List.of("WEBHOOK_SECRET", "MQTT_PASSWORD", "KAFKA_PASSWORD", "EPCIS_TOKEN")) {
      assertThat(read(text.replace("${" + secret + "}", "other"))).isNotEqualTo(read(text));
    }
  }

  @Test
  void emptySectionsAreTheUsualOnes() throws IOException {
    assertThat(read(READER + "presence:\njournal:\noutputs:\nsensors:\nportals:").warehouse())
        .isEqualTo(WarehouseSettings.USUAL);
  }

  @Test
  void zonesAndPortalsComeFromTheReaders() throws IOException {
    String readers =
        """
        readers:
          - {name: a, address: a}
          - {name: b, address: b, zone: dock}
          - {name: c, address: c, zones: {1: inside, 2: outside}}
          - {name: d, address: d, zones: {1: shelf}, zone: floor}
          - {name: e, address: e, watch: false}
        """;

    assertThat(read(readers).readers())
        .extracting(Site.Reader::zones)
        .containsExactly(
            Zones.of("a"),
            Zones.of("dock"),
            new Zones(Map.of(1, "inside", 2, "outside"), null),
            new Zones(Map.of(1, "shelf"), "floor"),
            Zones.NONE);
    assertThat(
            read(readers + "portals: [{name: p, inside: a, outside: dock}]").warehouse().portals())
        .containsExactly(new Portal("p", "a", "dock"), new Portal("c", "inside", "outside"));
    assertThat(
            read(readers + "portals: [{name: p, inside: outside, outside: inside}]")
                .warehouse()
                .portals())
        .containsExactly(new Portal("p", "outside", "inside"));
  }

  @Test
  void presenceTheJournalAndSensorsHaveUnits() throws IOException {
    WarehouseSettings settings =
        read(READER
                + """
                presence: {arriveAfter: 0, moveAfter: 1.5s, moveLead: 6 dB, departAfter: 2m, otherTags: yes}
                journal: {keep: 7d, limit: 1MB, whenFull: drop}
                sensors: [{name: s, address: c0-00-00-00-00-0a, zone: z, limits: {temperature: {min: -2.5}}}]
                """)
            .warehouse();

    assertThat(settings.presence())
        .isEqualTo(
            new PresenceSettings(
                Duration.ZERO, Duration.ofMillis(1500), 6, Duration.ofMinutes(2), true));
    assertThat(settings.journal())
        .isEqualTo(
            new JournalSettings(Duration.ofDays(7), 1_000_000, JournalSettings.WhenFull.DROP));
    assertThat(settings.sensors())
        .containsExactly(
            new Sensor(
                "s",
                "C0:00:00:00:00:0A",
                null,
                "z",
                Duration.ofMinutes(1),
                Map.of(Quantity.TEMPERATURE, new Sensor.Limits(new BigDecimal("-2.5"), null))));
  }

  @Test
  void theLeastFormOfEachOutputIsEnough() throws IOException {
    List<OutputSettings> outputs =
        read(READER
                + """
                outputs:
                  - {type: webhook, url: "http://127.0.0.1:9000/events"}
                  - {type: mqtt, url: "mqtts://broker", events: moved}
                  - {type: kafka, brokers: "a:1, b"}
                  - {type: file, path: /events.jsonl}
                  - {type: epcis, url: "https://[::1]/v2"}
                """)
            .warehouse()
            .outputs();

    assertThat(outputs)
        .extracting(it -> it.name() + ": " + it.destination().where())
        .containsExactly(
            "webhook: http://127.0.0.1:9000",
            "mqtt: nifuda/events on mqtts://broker:8883",
            "kafka: nifuda.events on a:1,b:9092",
            "file: /events.jsonl",
            "epcis: https://[::1]");
    assertThat(outputs.get(0).events()).containsExactlyInAnyOrder(EventType.values());
    assertThat(outputs.get(1).events()).containsExactly(EventType.MOVED);
  }

  @Test
  void aDerivedNameOutlastsReorderingAndEditing() throws IOException {
    String a = "type: webhook, url: 'http://u:old@a/x'";
    String b = "type: webhook, url: 'http://b'";
    List<String> names = names(a, b);

    // printf http://a/x | md5sum
    assertThat(names).startsWith("webhook-d84b21f2").doesNotHaveDuplicates();
    assertThat(
            names(
                b + ", events: moved, secret: s",
                "type: webhook, url: 'http://c'",
                a.replace("old", "new")))
        .startsWith(names.get(1))
        .endsWith(names.get(0));
    assertThat(names(a + ", name: webhook", b)).containsExactly("webhook", names.get(1));
    assertThat(names(a + ", events: moved", a + ", events: arrived")).doesNotHaveDuplicates();
  }
}
