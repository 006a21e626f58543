package org.nifuda.warehouse.internal.output.epcis;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventJson;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;

/** Writes events as the ObjectEvents of an EPCISDocument. */
final class Document {
  private static final String CONTEXT =
      "https://ref.gs1.org/standards/epcis/2.0.0/epcis-context.jsonld";
  private static final String OURS = "urn:nifuda:epcis:";
  private static final List<Field> EXTENSIONS =
      List.of(Field.FROM, Field.PORTAL, Field.DIRECTION, Field.READER, Field.ITEM, Field.STATE);
  private static final JsonFactory FACTORY = new JsonFactory();

  private final EpcisDestination destination;

  Document(EpcisDestination destination) {
    this.destination = destination;
  }

  /**
   * Returns whether there is an ObjectEvent for it: one needs a ucode, or a reading and a place.
   */
  static boolean canSay(Event event) {
    return switch (event.type()) {
      case ARRIVED, MOVED, DEPARTED, COMMISSIONED, RETIRED -> ucodeOf(event) != null;
      case READING, THRESHOLD, LOW_BATTERY ->
          (event.subject() == null ? event.get(Field.ZONE) != null : ucodeOf(event) != null)
              && !SensorElement.quantities(event).isEmpty();
      default -> false;
    };
  }

  static String idOf(Entry entry) {
    return "urn:uuid:" + entry.id();
  }

  /** Returns a name as the end of a URI. */
  static String escape(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
  }

  private static @Nullable Ucode ucodeOf(Event event) {
    return event.subject() == null ? null : event.subject().ucode();
  }

  byte[] write(List<Entry> entries, Instant now) throws IOException {
    ByteArrayOutputStream octets = new ByteArrayOutputStream(512 * entries.size());
    try (JsonGenerator json = FACTORY.createGenerator(octets)) {
      json.writeStartObject();
      json.writeArrayFieldStart("@context");
      json.writeString(CONTEXT);
      json.writeStartObject();
      json.writeStringField("nifuda", OURS);
      json.writeEndObject();
      json.writeEndArray();
      json.writeStringField("type", "EPCISDocument");
      json.writeStringField("schemaVersion", "2.0");
      json.writeStringField("creationDate", EventJson.TIME.format(now));
      json.writeObjectFieldStart("epcisBody");
      json.writeArrayFieldStart("eventList");
      for (Entry entry : entries) {
        write(json, entry);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeEndObject();
    }
    return octets.toByteArray();
  }

  private void write(JsonGenerator json, Entry entry) throws IOException {
    Event event = entry.event();
    json.writeStartObject();
    json.writeStringField("type", "ObjectEvent");
    json.writeStringField("eventID", idOf(entry));
    json.writeStringField("eventTime", EventJson.TIME.format(event.time()));
    json.writeStringField("eventTimeZoneOffset", "+00:00");
    Ucode ucode = ucodeOf(event);
    if (ucode != null) {
      json.writeArrayFieldStart("epcList");
      json.writeString(ucode.toUrn());
      json.writeEndArray();
    }
    Step step = Step.of(event);
    json.writeStringField("action", step.action);
    optional(json, "bizStep", step.bizStep);
    optional(json, "disposition", step.disposition);
    String zone = event.get(Field.ZONE);
    if (zone != null) {
      place(json, "readPoint", zone);
      if (ucode != null && event.type() != EventType.DEPARTED && step != Step.DECOMMISSIONING) {
        place(json, "bizLocation", zone);
      }
    }
    if (step == Step.SENSOR_REPORTING) {
      SensorElement.write(json, event);
    }
    json.writeStringField("nifuda:event", event.type().word());
    for (Field field : EXTENSIONS) {
      optional(json, "nifuda:" + field.word(), event.get(field));
    }
    json.writeEndObject();
  }

  private void place(JsonGenerator json, String name, String zone) throws IOException {
    json.writeObjectFieldStart(name);
    json.writeStringField(
        "id", destination.zones().getOrDefault(zone, destination.zoneBase() + escape(zone)));
    json.writeEndObject();
  }

  private static void optional(JsonGenerator json, String name, @Nullable String value)
      throws IOException {
    if (value != null) {
      json.writeStringField(name, value);
    }
  }

  /** What happened, in the words of the Core Business Vocabulary. */
  private enum Step {
    COMMISSIONING("ADD", "commissioning", "active"),
    DECOMMISSIONING("DELETE", "decommissioning", "inactive"),
    ARRIVING("OBSERVE", "arriving", null),
    DEPARTING("OBSERVE", "departing", null),
    /** We cannot know why an item moves within a site. */
    NONE("OBSERVE", null, null),
    SENSOR_REPORTING("OBSERVE", "sensor_reporting", null);

    private final String action;
    private final @Nullable String bizStep;
    private final @Nullable String disposition;

    Step(String action, @Nullable String bizStep, @Nullable String disposition) {
      this.action = action;
      this.bizStep = bizStep;
      this.disposition = disposition;
    }

    static Step of(Event event) {
      String direction = event.get(Field.DIRECTION);
      return switch (event.type()) {
        case COMMISSIONED -> COMMISSIONING;
        case RETIRED -> DECOMMISSIONING;
        case ARRIVED -> ARRIVING;
        case DEPARTED -> DEPARTING;
        case MOVED -> direction == null ? NONE : direction.equals("in") ? ARRIVING : DEPARTING;
        default -> SENSOR_REPORTING;
      };
    }
  }
}
