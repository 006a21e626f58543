package org.nifuda.emulator.internal.control;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nifuda.emulator.internal.scenario.Place;
import org.nifuda.emulator.internal.scenario.TextInput;
import org.nifuda.emulator.internal.scenario.Value;

/** Reads a request's body into {@link Value}s, and writes maps, lists and scalars. */
final class Json {
  private static final String SOURCE = "body";
  private static final JsonFactory FACTORY = new JsonFactory();

  private Json() {}

  static Value read(byte[] body) {
    try (JsonParser parser = FACTORY.createParser(TextInput.decode(SOURCE, body))) {
      if (parser.nextToken() == null) {
        throw new Place(SOURCE, 1).error("expected JSON, and there is nothing");
      }
      Value value = value(parser, "", 0);
      if (parser.nextToken() != null) {
        throw place(parser).error("there is more after the JSON value");
      }
      return value;
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw new Place(SOURCE, line).error("not JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = FACTORY.createGenerator(text)) {
      write(generator, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Map<?, ?> object) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : object.entrySet()) {
        out.writeFieldName(member.getKey().toString());
        write(out, member.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> array) {
      out.writeStartArray();
      for (Object element : array) {
        write(out, element);
      }
      out.writeEndArray();
    } else if (value instanceof Boolean || value instanceof Number) {
      out.writeRawValue(value.toString());
    } else {
      out.writeString(value.toString());
    }
  }

  private static Value value(JsonParser parser, String key, int depth) throws IOException {
    Place place = place(parser);
    if (depth > Value.DEEPEST) {
      throw place.error("this nests too deeply");
    }
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      List<Value> elements = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        elements.add(value(parser, key, depth + 1));
      }
      return new Value.Sequence(place, key, elements);
    }
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      List<Value.Entry> entries = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = parser.currentName();
        Place at = place(parser);
        boolean empty = parser.nextToken() == JsonToken.VALUE_NULL;
        entries.add(
            new Value.Entry(
                at, name, empty ? Optional.empty() : Optional.of(value(parser, name, depth + 1))));
      }
      return new Value.Mapping(place, key, entries);
    }
    return new Value.Text(place, key, parser.getText());
  }

  private static Place place(JsonParser parser) {
    return new Place(SOURCE, parser.currentTokenLocation().getLineNr());
  }
}
