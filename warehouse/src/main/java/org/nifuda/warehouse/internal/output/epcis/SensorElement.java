package org.nifuda.warehouse.internal.output.epcis;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Set;
import org.nifuda.reader.Quantity;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventJson;
import org.nifuda.warehouse.internal.event.Field;

/** Writes an event's readings as a {@code sensorElementList}. */
final class SensorElement {
  private SensorElement() {}

  /** A measurement type, and its unit's code in UN/ECE Recommendation 20. */
  private record Measure(String type, String uom) {}

  /** Returns what it has a report for: each reading, and what its alarm is about. */
  static Set<Quantity> quantities(Event event) {
    Set<Quantity> all = EnumSet.noneOf(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      if (event.readings().containsKey(quantity) || isAlarm(event, quantity)) {
        all.add(quantity);
      }
    }
    return all;
  }

  private static boolean isAlarm(Event event, Quantity quantity) {
    return switch (event.type()) {
      case LOW_BATTERY -> quantity == Quantity.BATTERY;
      case THRESHOLD ->
          EventJson.word(quantity).equals(event.get(Field.QUANTITY))
              && !"normal".equals(event.get(Field.STATE));
      default -> false;
    };
  }

  static void write(JsonGenerator json, Event event) throws IOException {
    json.writeArrayFieldStart("sensorElementList");
    json.writeStartObject();
    json.writeObjectFieldStart("sensorMetadata");
    json.writeStringField("time", EventJson.TIME.format(event.time()));
    String sensor = event.get(Field.SENSOR);
    if (sensor != null) {
      json.writeStringField("deviceID", "urn:nifuda:sensor:" + Document.escape(sensor));
    }
    json.writeEndObject();
    json.writeArrayFieldStart("sensorReport");
    for (Quantity quantity : quantities(event)) {
      Measure measure = measure(quantity);
      BigDecimal value = event.readings().get(quantity);
      json.writeStartObject();
      json.writeStringField("type", measure.type());
      if (value != null) {
        json.writeFieldName("value");
        json.writeNumber(value.toPlainString());
        json.writeStringField("uom", measure.uom());
      }
      if (isAlarm(event, quantity)) {
        json.writeStringField("exception", "ALARM_CONDITION");
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndArray();
  }

  private static Measure measure(Quantity quantity) {
    return switch (quantity) {
      case TEMPERATURE -> new Measure("Temperature", "CEL");
      case HUMIDITY -> new Measure("RelativeHumidity", "P1");
      case PRESSURE -> new Measure("Pressure", "PAL");
      case ILLUMINANCE -> new Measure("Illuminance", "LUX");
      case ACCELERATION -> new Measure("Acceleration", "MSK");
      case VOLTAGE -> new Measure("Voltage", "VLT");
      // GS1 has no type for it.
      case BATTERY -> new Measure("urn:nifuda:epcis:BatteryLevel", "P1");
    };
  }
}
