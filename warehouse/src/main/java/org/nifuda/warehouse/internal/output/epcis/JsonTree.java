package org.nifuda.warehouse.internal.output.epcis;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A repository's JSON, as maps, lists and text. What is missing or of another kind is empty. */
record JsonTree(Object value) {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final JsonTree NOTHING = new JsonTree("");

  /** Reads a document; what is not JSON is nothing. */
  static JsonTree parse(String text) {
    try (JsonParser json = FACTORY.createParser(text)) {
      json.nextToken();
      return read(json);
    } catch (IOException e) {
      return NOTHING;
    }
  }

  private static JsonTree read(JsonParser json) throws IOException {
    if (json.hasToken(JsonToken.START_OBJECT)) {
      Map<String, JsonTree> fields = new LinkedHashMap<>();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        fields.put(name, read(json));
      }
      return new JsonTree(fields);
    } else if (json.hasToken(JsonToken.START_ARRAY)) {
      List<JsonTree> elements = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        elements.add(read(json));
      }
      return new JsonTree(elements);
    }
    return new JsonTree(json.getValueAsString(""));
  }

  JsonTree get(String name) {
    return value instanceof Map<?, ?> fields && fields.get(name) instanceof JsonTree field
        ? field
        : NOTHING;
  }

  List<JsonTree> elements() {
    return value instanceof List<?> list
        ? list.stream().map(JsonTree.class::cast).toList()
        : List.of();
  }

  String text() {
    return value instanceof String text ? text : "";
  }
}
