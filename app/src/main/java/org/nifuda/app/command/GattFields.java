package org.nifuda.app.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.gatt.Characteristic;
import org.nifuda.bleformat.gatt.FieldType;

/** The fields of {@code gatt encode}: pairs, the value of an only field, or a line of JSON. */
final class GattFields {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
  private static final Pattern PAIR = Pattern.compile("([^=＝]+)[=＝](.*)", Pattern.DOTALL);

  private static final Pattern SPACED_SIGN = Pattern.compile("(?<!\\s)\\s++[=＝]\\s*+");
  private static final Pattern BEFORE_PAIR =
      Pattern.compile("(?<![;,\\s])[;,\\s]++(?=\\p{L}[\\w.-]*+[=＝])");

  private GattFields() {}

  static Map<String, String> of(Characteristic characteristic, List<String> words) {
    String all = String.join(" ", words);
    List<String> names = characteristic.fields().stream().map(FieldType::name).distinct().toList();
    List<String> parted = hasText(characteristic) ? words : parted(all);
    if (all.stripLeading().startsWith("{")) {
      return json(all);
    } else if (!parted.isEmpty() && PAIR.matcher(parted.get(0)).matches()) {
      return pairs(parted);
    } else if (!words.isEmpty() && names.size() == 1) {
      return Map.of(names.get(0), all);
    }
    throw new IllegalArgumentException(
        "give NAME=VALUE for the fields of " + characteristic + ": " + String.join(", ", names));
  }

  /** Text may hold anything, so only the shell parts the fields beside it. */
  private static boolean hasText(Characteristic characteristic) {
    return characteristic.fields().stream().anyMatch(field -> field.takes().startsWith("text "));
  }

  /** Takes {@code a=1,b=2} and {@code a = 1}, and {@code a=1; b=2} as a cell of CSV has it. */
  private static List<String> parted(String pairs) {
    return List.of(BEFORE_PAIR.split(SPACED_SIGN.matcher(pairs.strip()).replaceAll("="), -1));
  }

  /**
   * A word with no name goes on with the value before it, as a unit does, or the rest of a list.
   */
  private static Map<String, String> pairs(List<String> words) {
    Map<String, String> fields = new LinkedHashMap<>();
    String name = "";
    for (String word : words) {
      Matcher pair = PAIR.matcher(word);
      if (!pair.matches()) {
        fields.merge(name, word, (value, more) -> value + " " + more);
      } else if (fields.put(pair.group(1), pair.group(2)) == null) {
        name = pair.group(1);
      } else {
        throw new IllegalArgumentException(pair.group(1) + " is given twice");
      }
    }
    return fields;
  }

  private static Map<String, String> json(String text) {
    Map<String, Map<String, String>> objects = new HashMap<>();
    try (JsonParser json = JSON.createParser(text)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        if (json.nextToken() == JsonToken.START_OBJECT && name.matches("values|units")) {
          objects.put(name, texts(json));
        }
        json.skipChildren();
      }
      if (json.nextToken() != null) {
        throw new IllegalArgumentException("give one line of JSON; more follows it");
      }
    } catch (IOException e) {
      String place =
          e instanceof JsonProcessingException fault && fault.getLocation() != null
              ? " at character " + (fault.getLocation().getCharOffset() + 1)
              : "";
      throw new IllegalArgumentException("the JSON is not well formed" + place, e);
    }
    Map<String, String> values = objects.get("values");
    if (values == null) {
      throw new IllegalArgumentException("the JSON has no \"values\", as gatt decode prints them");
    }
    Map<String, String> units = objects.getOrDefault("units", Map.of());
    values.replaceAll((name, value) -> withUnit(value, units.get(name)));
    return values;
  }

  /** A number that was changed to a word, such as unknown, has no unit. */
  private static String withUnit(String value, @Nullable String unit) {
    return unit != null && value.matches(".*\\d") ? value + " " + unit : value;
  }

  private static Map<String, String> texts(JsonParser json) throws IOException {
    Map<String, String> texts = new LinkedHashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      List<String> items = new ArrayList<>();
      boolean list = json.nextToken() == JsonToken.START_ARRAY;
      while (list ? json.nextToken() != JsonToken.END_ARRAY : items.isEmpty()) {
        if (!json.currentToken().isScalarValue() || json.hasToken(JsonToken.VALUE_NULL)) {
          throw new IllegalArgumentException(name + " is no number, text, flag or list of them");
        }
        items.add(json.getText());
      }
      texts.put(name, String.join(" ", items));
    }
    return texts;
  }
}
