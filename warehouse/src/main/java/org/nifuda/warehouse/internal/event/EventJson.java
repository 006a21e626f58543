package org.nifuda.warehouse.internal.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Quantity;
import org.nifuda.tagformat.Ucode;

/** The JSON of an event. A field that does not apply is left out. */
public final class EventJson {
  /** UTC, always with milliseconds, so that times sort as text. */
  public static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private static final JsonFactory FACTORY = new JsonFactory();

  private EventJson() {}

  static String write(Entry entry) {
    Event event = entry.event();
    StringWriter text = new StringWriter(256);
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("id", entry.id().toString());
      json.writeNumberField("sequence", entry.sequence());
      json.writeStringField("type", event.type().word());
      json.writeStringField("time", TIME.format(event.time()));
      Subject subject = event.subject();
      if (subject != null) {
        text(json, "ucode", subject.ucode());
        text(json, "epc", subject.epc());
        text(json, "tid", subject.tid());
        text(json, "uid", subject.uid());
      }
      for (Field field : Field.values()) {
        text(json, field.word(), event.get(field));
      }
      if (event.antenna() != null) {
        json.writeNumberField("antenna", event.antenna());
      }
      if (event.rssi() != null) {
        json.writeNumberField("rssi", event.rssi());
      }
      if (!event.readings().isEmpty()) {
        json.writeObjectFieldStart("readings");
        for (Map.Entry<Quantity, BigDecimal> reading : new TreeMap<>(event.readings()).entrySet()) {
          json.writeFieldName(word(reading.getKey()));
          json.writeNumber(reading.getValue().toPlainString());
        }
        json.writeEndObject();
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns a quantity's name in JSON and in a site file. */
  public static String word(Quantity quantity) {
    return quantity.name().toLowerCase(Locale.ROOT);
  }

  private static void text(JsonGenerator json, String name, @Nullable Object value)
      throws IOException {
    if (value != null) {
      json.writeStringField(name, value.toString());
    }
  }

  /** Reads what {@link Entry#toJson} wrote. */
  public static Entry read(String line) throws IOException {
    Map<String, String> values = new HashMap<>();
    Map<Quantity, BigDecimal> readings = new EnumMap<>(Quantity.class);
    try (JsonParser json = FACTORY.createParser(line)) {
      json.nextToken();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken() != JsonToken.START_OBJECT) {
          values.put(name, json.getText());
          continue;
        }
        for (String quantity = json.nextFieldName();
            quantity != null;
            quantity = json.nextFieldName()) {
          json.nextToken();
          readings.put(Quantity.valueOf(quantity.toUpperCase(Locale.ROOT)), json.getDecimalValue());
        }
      }
      UUID id = UUID.fromString(values.getOrDefault("id", ""));
      return new Entry(Entry.sequenceOf(id), id.getMostSignificantBits(), event(values, readings));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new IOException("not an event: " + e.getMessage(), e);
    }
  }

  private static Event event(Map<String, String> values, Map<Quantity, BigDecimal> readings) {
    Map<Field, String> fields = new EnumMap<>(Field.class);
    for (Field field : Field.values()) {
      String value = values.get(field.word());
      if (value != null) {
        fields.put(field, value);
      }
    }
    String ucode = values.get("ucode");
    Subject subject = null;
    if (ucode != null) {
      subject = Subject.of(Ucode.parse(ucode));
    } else if (values.containsKey("epc") || values.containsKey("uid")) {
      subject = new Subject(null, values.get("epc"), values.get("tid"), values.get("uid"));
    }
    return new Event(
        EventType.parse(values.getOrDefault("type", "")),
        Instant.parse(values.getOrDefault("time", "")),
        subject,
        Collections.unmodifiableMap(fields),
        number(values.get("antenna")),
        number(values.get("rssi")),
        Map.copyOf(readings));
  }

  private static @Nullable Integer number(@Nullable String text) {
    return text == null ? null : Integer.valueOf(text);
  }
}
