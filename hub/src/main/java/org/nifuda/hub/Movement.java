package org.nifuda.hub;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.nifuda.tagformat.Ucode;
import org.nifuda.warehouse.internal.event.EventJson;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.output.hub.SightingJson;

/**
 * An event of an item's history.
 *
 * @param sequence its place in that history, from 1
 * @param at where the item is now, or was last
 */
record Movement(
    Ucode ucode, long sequence, EventType type, long time, Stay at, @Nullable Stay from) {
  private static final int VERSION = 1;
  private static final JsonFactory FACTORY = new JsonFactory();

  /** Returns a UUID of what the event says, so a hub that does the work again gives the same. */
  UUID id() {
    String name = ucode + " " + sequence + " " + type.word() + " " + time + " " + at.site();
    return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
  }

  byte[] toJson() {
    ByteArrayOutputStream octets = new ByteArrayOutputStream(256);
    try (JsonGenerator json = FACTORY.createGenerator(octets)) {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      json.writeStringField("id", id().toString());
      json.writeNumberField("sequence", sequence);
      json.writeStringField("type", type.word());
      json.writeStringField("time", label(time));
      json.writeStringField("ucode", ucode.toString());
      SightingJson.write(json, at.place(), at.rssi());
      if (from != null) {
        json.writeStringField("fromSite", from.site());
        json.writeStringField(Field.FROM.word(), from.place().zone());
      }
      if (type == EventType.DEPARTED) {
        json.writeStringField(Field.LAST_SEEN.word(), label(at.heard()));
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return octets.toByteArray();
  }

  private static String label(long time) {
    return EventJson.TIME.format(Instant.ofEpochMilli(time));
  }
}
