package org.nifuda.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** A client of {@code /api/v1/events}, which holds each event against the OpenAPI document. */
final class EventClient implements AutoCloseable {
  private final HttpURLConnection connection;
  private final BufferedReader lines;

  EventClient(String url, String lastEventId) throws IOException {
    connection = (HttpURLConnection) URI.create(url + "/api/v1/events").toURL().openConnection();
    if (lastEventId != null) {
      connection.setRequestProperty("Last-Event-ID", lastEventId);
    }
    connection.setReadTimeout(60_000);
    lines =
        new BufferedReader(
            new InputStreamReader(connection.getInputStream(), StandardCharsets.UTF_8));
  }

  /** Returns the next message. A gap is given the type {@code gap}. */
  JsonObject next() throws IOException {
    Map<String, String> fields = new HashMap<>();
    while (!fields.containsKey("data")) {
      String[] line = lines.readLine().split(": ", 2);
      fields.put(line[0], line[line.length - 1]);
    }
    JsonObject data = new JsonObject(fields.get("data"));
    if (fields.containsKey("event")) {
      return data.put("type", fields.get("event"));
    }
    Api.assertValid("Event", fields.get("data"));
    assertThat(fields.get("id")).isEqualTo(data.getString("id"));
    return data;
  }

  /** Passes over events of other types. */
  JsonObject next(String type) throws IOException {
    JsonObject event = next();
    return event.getString("type").equals(type) ? event : next(type);
  }

  @Override
  public void close() {
    connection.disconnect();
  }
}
