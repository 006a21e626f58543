package org.nifuda.app.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.core.json.pointer.JsonPointer;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.testsupport.Prerequisites;
import org.yaml.snakeyaml.Yaml;

class SiteSchemaTest {
  /** For each object of the schema, a file with {@code @} in such an object. */
  private static final Map<String, String> PLACES =
      Map.ofEntries(
          Map.entry("", "@"),
          Map.entry("/properties/http", "http: {@}"),
          Map.entry("/properties/http/properties/tls", "http: {tls: {@}}"),
          Map.entry("/properties/presence", "presence: {@}"),
          Map.entry("/properties/journal", "journal: {@}"),
          Map.entry("/definitions/reader", "readers: [{@}]"),
          Map.entry(
              "/definitions/reader/properties/lamps",
              "readers: [{name: a, address: b, lamps: {@}}]"),
          Map.entry("/definitions/portal", "portals: [{@}]"),
          Map.entry("/definitions/sensor", "sensors: [{@}]"),
          Map.entry(
              "/definitions/sensor/properties/limits",
              "sensors: [{name: a, address: C00000000001, limits: {@}}]"),
          Map.entry(
              "/definitions/range",
              "sensors: [{name: a, address: C00000000001, limits: {battery: {@}}}]"));

  private static JsonObject schema() throws IOException {
    return new JsonObject(SiteFile.schema());
  }

  private static String file(String line) {
    return line + "\n" + (line.startsWith("readers") ? "" : Sites.READER);
  }

  private static boolean isValid(String text) throws IOException {
    JsonSchemaOptions options =
        new JsonSchemaOptions().setDraft(Draft.DRAFT7).setBaseUri("app://site");
    return Validator.create(JsonSchema.of(schema()), options)
        .validate(json(new Yaml().load(text)))
        .getValid();
  }

  private static Object json(Object yaml) {
    if (yaml instanceof Map<?, ?> map) {
      JsonObject object = new JsonObject();
      map.forEach((key, value) -> object.put(key.toString(), json(value)));
      return object;
    }
    return yaml instanceof List<?> list
        ? new JsonArray(list.stream().map(SiteSchemaTest::json).toList())
        : yaml;
  }

  /** Returns the keys of each object that allows no others, by its pointer. */
  private static Map<String, Set<String>> objects(String pointer, JsonObject node) {
    Map<String, Set<String>> found = new TreeMap<>();
    if (Boolean.FALSE.equals(node.getValue("additionalProperties"))) {
      found.put(pointer, node.getJsonObject("properties").fieldNames());
    }
    for (Map.Entry<String, Object> field : node) {
      if (field.getValue() instanceof JsonObject child) {
        found.putAll(objects(pointer + "/" + field.getKey(), child));
      }
    }
    return found;
  }

  /** Returns the words that the parser offers in place of a wrong one. */
  private static Set<String> offered(String line) {
    String message = catchThrowable(() -> Sites.read(file(line))).getMessage();
    return Set.of(message.replaceFirst(".*(It has|is one of) ", "").split(", "));
  }

  @Test
  void itHasTheParsersKeys() throws IOException {
    Map<String, String> places = new HashMap<>(PLACES);
    Destinations.TYPES.forEach(
        it -> places.put("/definitions/" + it, "outputs: [{type: " + it + ", @}]"));
    Map<String, Set<String>> parser = new TreeMap<>();
    places.forEach((pointer, line) -> parser.put(pointer, offered(line.replace("@", "qqqq: 1"))));

    assertThat(objects("", schema())).isEqualTo(parser);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /definitions/event                       | outputs: [{type: file, path: a, events: qqqq}]
          /definitions/output/properties/type      | outputs: [{type: qqqq}]
          /definitions/mqtt/properties/version     | outputs: [{type: mqtt, url: "mqtt://a", version: qqqq}]
          /properties/journal/properties/whenFull  | journal: {whenFull: qqqq}
          """)
  void itHasTheParsersWords(String pointer, String line) throws IOException {
    JsonArray words = (JsonArray) JsonPointer.from(pointer + "/anyOf/0/enum").queryJson(schema());

    assertThat(words.stream().map(String::valueOf).collect(Collectors.toSet()))
        .isEqualTo(offered(line));
  }

  @Test
  void everyExampleLoadsAndIsValid() throws IOException {
    List<String> examples = new ArrayList<>();
    try (Stream<Path> files = Files.list(Sites.EXAMPLES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        examples.add(Files.readString(file));
      }
    }
    for (String page :
        List.of("docs/site-file.md", "docs/outputs.md", "docs/warehouse.md", "docs/hub.md")) {
      Pattern.compile("(?s)```yaml\n(.*?)```")
          .matcher(Files.readString(Prerequisites.projectRoot().resolve(page)))
          .results()
          .map(it -> it.group(1))
          .forEach(it -> examples.add(it.contains("readers:") ? it : it + Sites.READER));
    }

    assertThat(examples).hasSizeGreaterThan(5);
    for (String example : examples) {
      assertThat(Sites.read(example).readers()).isNotEmpty();
      assertThat(isValid(example)).as(example).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | http: {port: "${PORT}"}
          true  | presence: {departAfter: "${PORT}s", moveLead: 6dB, arriveAfter: 0}
          true  | journal: {limit: "${PORT}MB", keep: 30d}
          true  | readers: [{name: 入荷口 1, address: b, zones: {1: 7}}]
          true  | outputs:
          true  | outputs: [{type: mqtt, url: "mqtt://a:${PORT}", status: false, version: 5}]
          false | http: {port: eighty}
          false | presence: {departAfter: 30}
          false | readers: [{name: a/b, address: b}]
          false | readers: [{name: a, address: b, zones: {x: y}}]
          false | outputs: [{type: kafka, url: a}]
          true  | outputs: [{type: hub, site: 大阪 1, brokers: a, topic: b, every: 1m}]
          false | outputs: [{type: hub, brokers: a}]
          false | outputs: [{type: hub, site: a, brokers: a, events: arrived}]
          false | outputs: [{type: webhook, url: a}]
          false | sensors: [{name: a, address: C00000000001}]
          """)
  void itAgreesWithTheParser(boolean valid, String line) throws IOException {
    assertThat(isValid(file(line))).isEqualTo(valid);
    assertThat(catchThrowable(() -> Sites.read(file(line))) == null).isEqualTo(valid);
  }
}
