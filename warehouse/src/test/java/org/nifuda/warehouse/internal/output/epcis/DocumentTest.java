package org.nifuda.warehouse.internal.output.epcis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nifuda.warehouse.internal.output.Samples.about;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.reader.Quantity;
import org.nifuda.testsupport.SharedData;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.output.Samples;
import org.nifuda.warehouse.internal.output.http.Endpoint;

class DocumentTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ODD = "入荷 \"1\"/%#?[]|^";
  private static final Map<Quantity, BigDecimal> ALL =
      Stream.of(Quantity.values())
          .collect(Collectors.toMap(it -> it, it -> new BigDecimal("1E+2")));
  private static final Document DOCUMENT =
      new Document(
          new EpcisDestination(
              Endpoint.of("http://127.0.0.1"),
              "https://example.com/zones/",
              Map.of("dock", "urn:epc:id:sgln:0614141.00777.0"),
              1));

  private static Schema schema;

  private static synchronized Schema schema() throws IOException {
    Path file = SharedData.path("epcis/EPCIS-JSON-Schema.json");
    if (schema == null) {
      SchemaRegistryConfig formats =
          SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build();
      schema =
          SchemaRegistry.withDefaultDialect(
                  SpecificationVersion.DRAFT_7, it -> it.schemaRegistryConfig(formats))
              .getSchema(JSON.readTree(file.toFile()));
    }
    return schema;
  }

  private static JsonNode write(Event event) throws IOException {
    return JSON.readTree(DOCUMENT.write(List.of(Samples.entry(1, event)), Samples.TIME));
  }

  private static JsonNode event(Event event) throws IOException {
    return write(event).at("/epcisBody/eventList/0");
  }

  @Test
  void whateverItTakesIsValid() throws IOException {
    Set<EventType> taken = EnumSet.noneOf(EventType.class);
    for (EventType type : EventType.values()) {
      for (Event bare : List.of(about(type, 1), Event.of(type, Samples.TIME, null))) {
        Event full = bare.measuring(ALL);
        for (Field field : Field.values()) {
          full = full.with(field, ODD);
        }
        Event alarm = bare.with(Field.ZONE, "dock").with(Field.QUANTITY, "humidity");
        for (Event event : List.of(bare, full, alarm, full.with(Field.DIRECTION, "in"))) {
          if (Document.canSay(event)) {
            taken.add(type);
            assertThat(schema().validate(write(event))).as(event.toString()).isEmpty();
          }
        }
      }
    }
    assertThat(taken)
        .extracting(EventType::word)
        .containsExactly(
            "arrived",
            "moved",
            "departed",
            "commissioned",
            "retired",
            "low-battery",
            "reading",
            "threshold");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          epcList             | ["0123456789ABCDEF0123456789ABCDEF"]
          epcList             | ["urn:ucode:_01", "urn:ucode:_01"]
          eventTimeZoneOffset | "Z"
          eventTime           | "2026-01-15T18:30+09:00"
          bizStep             | "urn:epcglobal:cbv:bizstep:commissioning"
          rssi                | -60
          ilmd                | {"ex:lot": "7"}
          readPoint           | {"id": "https://example.com/cold room"}
          sensorElementList   | [{"sensorReport": [{"type": "Temperature", "value": "4.5"}]}]
          sensorElementList   | [{"sensorReport": [{"type": "Humidity", "value": 61}]}]
          """)
  void theValidatorCatchesFaultsAndChecksFormats(String field, String value) throws IOException {
    JsonNode document =
        JSON.readTree(SharedData.path("epcis/example-ucode-document.json").toFile());
    ObjectNode observation = (ObjectNode) document.at("/epcisBody/eventList/1");
    assertThat(schema().validate(document)).isEmpty();
    assertThat(schema().validate(observation)).as("alone, with no @context").isNotEmpty();

    observation.set(field, JSON.readTree(value));
    assertThat(schema().validate(document)).isNotEmpty();
  }

  @Test
  void aMoveThroughAPortalIsWrittenInFull() throws IOException {
    Event move =
        about(EventType.MOVED, 1)
            .with(Field.ZONE, "dock")
            .with(Field.FROM, "yard")
            .with(Field.PORTAL, "door")
            .with(Field.DIRECTION, "in");

    assertThat(event(move))
        .isEqualTo(
            JSON.readTree(
                """
                {"type": "ObjectEvent", "eventID": "urn:uuid:01234567-89ab-8def-8000-000000000001",
                 "eventTime": "2026-01-15T09:30:00.000Z", "eventTimeZoneOffset": "+00:00",
                 "epcList": ["urn:ucode:_00001C00000000000000000000000001"],
                 "action": "OBSERVE", "bizStep": "arriving",
                 "readPoint": {"id": "urn:epc:id:sgln:0614141.00777.0"},
                 "bizLocation": {"id": "urn:epc:id:sgln:0614141.00777.0"},
                 "nifuda:event": "moved", "nifuda:from": "yard", "nifuda:portal": "door",
                 "nifuda:direction": "in"}
                """));
  }

  @ParameterizedTest
  @CsvSource({
    "ARRIVED, , OBSERVE, arriving, , true",
    "MOVED, , OBSERVE, , , true",
    "MOVED, out, OBSERVE, departing, , true",
    "DEPARTED, , OBSERVE, departing, , false",
    "COMMISSIONED, , ADD, commissioning, active, true",
    "RETIRED, , DELETE, decommissioning, inactive, false"
  })
  void eachTypeHasItsStep(
      EventType type,
      String direction,
      String action,
      String step,
      String disposition,
      boolean stays)
      throws IOException {
    JsonNode event = event(about(type, 1).with(Field.ZONE, "棚 1").with(Field.DIRECTION, direction));

    assertThat(Stream.of("action", "bizStep", "disposition").map(it -> event.path(it).textValue()))
        .containsExactly(action, step, disposition);
    assertThat(event.at("/readPoint/id").asText())
        .isEqualTo("https://example.com/zones/%E6%A3%9A%201");
    assertThat(event.has("bizLocation")).isEqualTo(stays);
  }

  @Test
  void aZonesThresholdIsAnAlarmUntilItIsNormal() throws IOException {
    Event threshold =
        Event.of(EventType.THRESHOLD, Samples.TIME, null)
            .with(Field.ZONE, "cold")
            .with(Field.QUANTITY, "temperature")
            .measuring(
                Map.of(
                    Quantity.TEMPERATURE,
                    new BigDecimal("8.5"),
                    Quantity.HUMIDITY,
                    BigDecimal.TEN));
    JsonNode above = event(threshold.with(Field.STATE, "above"));

    assertThat(above.has("epcList")).isFalse();
    assertThat(above.at("/sensorElementList/0/sensorReport"))
        .isEqualTo(
            JSON.readTree(
                """
                [{"type": "Temperature", "value": 8.5, "uom": "CEL", "exception": "ALARM_CONDITION"},
                 {"type": "RelativeHumidity", "value": 10, "uom": "P1"}]
                """));
    assertThat(event(threshold.with(Field.STATE, "normal")).findValues("exception")).isEmpty();
  }

  @Test
  void aTagWithNoUcodeIsLeftOut() {
    assertThat(
            Document.canSay(Event.of(EventType.ARRIVED, Samples.TIME, Subject.parse("epc:3034"))))
        .isFalse();
  }
}
