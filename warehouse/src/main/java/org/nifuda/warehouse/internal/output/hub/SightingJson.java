package org.nifuda.warehouse.internal.output.hub;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.EventJson;

/**
 * The JSON of a sighting. Fields may be added within a version, so unknown ones are passed over.
 */
public final class SightingJson {
  /** The most octets of one. */
  public static final int LONGEST = 4096;

  private static final int VERSION = 1;
  private static final int LONGEST_NAME = 256;
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59Z");
  private static final String NOT_A_TIME =
      " must be a time from 1970 to 9999, such as 2026-01-15T09:00:00.000Z";
  private static final long LONGEST_EVERY = HubDestination.LONGEST_EVERY.toMillis();
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, Object> values = new HashMap<>();

  private SightingJson() {}

  /** Returns one line. */
  public static String write(SiteSighting sighting) {
    StringWriter text = new StringWriter(256);
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      json.writeStringField("ucode", sighting.ucode().toString());
      write(json, sighting.place(), sighting.rssi());
      if (sighting.gone()) {
        json.writeBooleanField("gone", true);
      }
      json.writeNumberField("sequence", sighting.sequence());
      json.writeStringField("time", EventJson.TIME.format(sighting.time()));
      if (sighting.lastSeen() != null) {
        json.writeStringField("lastSeen", EventJson.TIME.format(sighting.lastSeen()));
      }
      json.writeNumberField("everyMs", sighting.every());
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes the fields that say where an item was heard, and how well. */
  public static void write(JsonGenerator json, SiteSighting.Place place, @Nullable Integer rssi)
      throws IOException {
    json.writeStringField("site", place.site());
    json.writeStringField("zone", place.zone());
    json.writeStringField("reader", place.reader());
    if (place.antenna() != 0) {
      json.writeNumberField("antenna", place.antenna());
    }
    if (rssi != null) {
      json.writeNumberField("rssi", rssi);
    }
  }

  /**
   * Reads one.
   *
   * @throws IllegalArgumentException with the field at fault, and none of the sender's text
   */
  public static SiteSighting read(byte[] octets) {
    if (octets.length > LONGEST) {
      throw new IllegalArgumentException("it is longer than " + LONGEST + " octets");
    }
    SightingJson fields = new SightingJson();
    try (JsonParser json = FACTORY.createParser(octets)) {
      fields.take(json);
    } catch (IOException e) {
      throw new IllegalArgumentException("it is not a JSON object", e);
    }
    return fields.sighting();
  }

  private void take(JsonParser json) throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw new IOException("no object");
    }
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      JsonToken token = json.nextToken();
      switch (token) {
        case VALUE_STRING -> values.put(name, json.getText());
        case VALUE_NUMBER_INT -> values.put(name, json.getNumberValue());
        case VALUE_TRUE, VALUE_FALSE -> values.put(name, json.getBooleanValue());
        case VALUE_NULL -> values.remove(name);
        default -> {
          values.put(name, token);
          json.skipChildren();
        }
      }
    }
    if (json.nextToken() != null) {
      throw new IOException("more follows");
    }
  }

  private SiteSighting sighting() {
    long version = number("version", 1, Integer.MAX_VALUE);
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "it has version "
              + version
              + ", and this release reads "
              + VERSION
              + "; use a later hub");
    }
    if (!(values.getOrDefault("gone", false) instanceof Boolean gone)) {
      throw new IllegalArgumentException("gone must be true or false");
    }
    return new SiteSighting(
        ucode(),
        new SiteSighting.Place(
            text("site"),
            text("zone"),
            text("reader"),
            values.containsKey("antenna") ? (int) number("antenna", 0, 0xFFFF) : 0),
        values.containsKey("rssi") ? (int) number("rssi", Short.MIN_VALUE, Short.MAX_VALUE) : null,
        gone,
        number("sequence", 0, Long.MAX_VALUE),
        time("time"),
        gone && !values.containsKey("lastSeen") ? null : time("lastSeen"),
        number("everyMs", 1, LONGEST_EVERY));
  }

  private Ucode ucode() {
    String text = text("ucode");
    try {
      return Ucode.parse(text);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("ucode must be 32 hex digits", e);
    }
  }

  private String text(String name) {
    if (values.get(name) instanceof String text
        && !text.isEmpty()
        && text.length() <= LONGEST_NAME) {
      return text;
    }
    throw new IllegalArgumentException(
        name + " must be a text of 1 to " + LONGEST_NAME + " characters");
  }

  private long number(String name, long least, long most) {
    if (values.get(name) instanceof Number number
        && !(number instanceof BigInteger)
        && number.longValue() >= least
        && number.longValue() <= most) {
      return number.longValue();
    }
    throw new IllegalArgumentException(
        name + " must be a whole number from " + least + " to " + most);
  }

  private Instant time(String name) {
    try {
      Instant time = Instant.parse(text(name));
      if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)) {
        throw new IllegalArgumentException(name + NOT_A_TIME);
      }
      return time;
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(name + NOT_A_TIME, e);
    }
  }
}
