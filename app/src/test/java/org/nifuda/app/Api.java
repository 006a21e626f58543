package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.json.JsonObject;
import io.vertx.json.schema.Draft;
import io.vertx.json.schema.JsonSchema;
import io.vertx.json.schema.JsonSchemaOptions;
import io.vertx.json.schema.OutputFormat;
import io.vertx.json.schema.OutputUnit;
import io.vertx.json.schema.Validator;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** A client that holds every answer against the OpenAPI document. */
final class Api {
  private static final JsonObject DOCUMENT = document();
  private static final Map<String, Validator> VALIDATORS = new ConcurrentHashMap<>();

  private final HttpClient client;
  private final String url;
  private final Set<String> untried = new TreeSet<>();

  /** An answer. */
  record Answer(int status, HttpResponse<String> response) {
    JsonObject ok() {
      assertThat(status).as(response.body()).isEqualTo(200);
      return new JsonObject(response.body());
    }

    List<JsonObject> items() {
      return ok().getJsonArray("items").stream().map(JsonObject.class::cast).toList();
    }

    JsonObject fails(int expected, String cause) {
      assertThat(status).as(response.body()).isEqualTo(expected);
      assertThat(response.body()).contains(cause);
      return new JsonObject(response.body());
    }
  }

  Api(String url, HttpClient client) {
    this.url = url;
    this.client = client;
    JsonObject paths = DOCUMENT.getJsonObject("paths");
    paths
        .fieldNames()
        .forEach(
            path ->
                paths.getJsonObject(path).fieldNames().forEach(it -> untried.add(it + " " + path)));
  }

  private static JsonObject document() {
    try (InputStream in = Main.class.getResourceAsStream("http/openapi.json")) {
      // The document leaves room for new fields; here, one that it lacks is an error.
      return new JsonObject(
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .replace("\"properties\":", "\"additionalProperties\": false, \"properties\":"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** A path with no leading slash is below /api/v1. */
  Answer get(String path, String... headers) {
    return send("get", path, BodyPublishers.noBody(), headers);
  }

  Answer post(String path, String body, String... headers) {
    return send("post", path, BodyPublishers.ofString(body), headers);
  }

  Answer send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
    URI uri = URI.create(url + (path.startsWith("/") ? "" : "/api/v1/") + path);
    HttpRequest.Builder request = HttpRequest.newBuilder(uri).method(method.toUpperCase(), body);
    if (headers.length > 0) {
      request.headers(headers);
    }
    HttpResponse<String> response =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    check(method, uri, response);
    return new Answer(response.statusCode(), response);
  }

  /** Waits for a reader to be in a state. */
  JsonObject awaitReader(String name, Predicate<JsonObject> state) {
    return await()
        .pollInterval(Duration.ofMillis(25))
        .atMost(Duration.ofSeconds(60))
        .until(() -> get("readers/" + name).ok(), state);
  }

  /** Waits for a job's signal or state, and returns the job. */
  JsonObject awaitJob(String name, String word) {
    return awaitReader(
            name,
            reader -> {
              JsonObject job = reader.getJsonObject("job");
              return word.equals(job.getString("signal", job.getString("state")));
            })
        .getJsonObject("job");
  }

  /** Returns the operations that have not yet succeeded. */
  Set<String> untried() {
    return untried;
  }

  /** Returns those of them that the document marks as the warehouse's, or the others. */
  List<String> untried(boolean warehouse) {
    JsonObject paths = DOCUMENT.getJsonObject("paths");
    return untried.stream()
        .filter(
            it ->
                warehouse
                    == paths
                        .getJsonObject(it.split(" ")[1])
                        .getJsonObject(it.split(" ")[0])
                        .containsKey("tags"))
        .toList();
  }

  private void check(String method, URI uri, HttpResponse<String> response) {
    String type = response.headers().firstValue("Content-Type").orElse("").split(";")[0];
    JsonObject paths = DOCUMENT.getJsonObject("paths");
    if (response.statusCode() >= 400) {
      assertThat(type).as(uri + " " + response.body()).isEqualTo("application/problem+json");
      assertValid("Problem", response.body());
    } else if (uri.getPath().matches("/api/.*|/health")) {
      String path =
          paths.fieldNames().stream()
              .filter(it -> uri.getRawPath().matches(it.replaceAll("\\{\\w+}", "[^/]+")))
              .findFirst()
              .orElseThrow();
      JsonObject operation = paths.getJsonObject(path).getJsonObject(method);
      if (uri.getRawQuery() != null) {
        for (String pair : uri.getRawQuery().split("&")) {
          assertThat(operation.getJsonArray("parameters").encode())
              .contains(pair.split("=")[0] + "\"");
        }
      }
      JsonObject content =
          operation
              .getJsonObject("responses")
              .getJsonObject("" + response.statusCode())
              .getJsonObject("content");
      assertThat(content.fieldNames()).contains(type);
      if (type.equals("application/json")) {
        assertValid(content.getJsonObject(type).getJsonObject("schema"), response.body());
      }
      untried.remove(method + " " + path);
    }
  }

  static void assertValid(String schema, String json) {
    assertValid(JsonObject.of("$ref", "#/components/schemas/" + schema), json);
  }

  private static void assertValid(JsonObject schema, String json) {
    Validator validator =
        VALIDATORS.computeIfAbsent(
            schema.encode(),
            unused -> {
              JsonObject whole =
                  schema
                      .copy()
                      .put("$defs", DOCUMENT.getJsonObject("components").getJsonObject("schemas"));
              return Validator.create(
                  JsonSchema.of(
                      new JsonObject(whole.encode().replace("components/schemas", "$defs"))),
                  new JsonSchemaOptions()
                      .setDraft(Draft.DRAFT202012)
                      .setBaseUri("app://nifuda")
                      .setOutputFormat(OutputFormat.Basic));
            });
    OutputUnit result = validator.validate(new JsonObject(json));
    assertThat(result.getValid()).as(json + " " + result).isTrue();
  }
}
