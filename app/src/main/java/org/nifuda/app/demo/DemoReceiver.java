package org.nifuda.app.demo;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;

/**
 * A stock system that takes a webhook's events. It is away when told to be, and refuses the first
 * departures once each, so that there is something to send again.
 */
final class DemoReceiver implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final int REFUSALS = 2;

  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], 0), 0);
  // Only the server's one thread uses it.
  private final Set<String> refused = new HashSet<>();
  private volatile boolean away;

  DemoReceiver() throws IOException {
    server.createContext("/events", this::receive);
    server.start();
  }

  String url() {
    return "http://" + HOST + ":" + server.getAddress().getPort() + "/events";
  }

  void setAway(boolean now) {
    away = now;
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonArray events = new JsonArray(Buffer.buffer(exchange.getRequestBody().readAllBytes()));
      if (away) {
        exchange.sendResponseHeaders(503, -1);
      } else if (refuses(events)) {
        byte[] reason = "no delivery note for this item yet".getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(422, reason.length);
        exchange.getResponseBody().write(reason);
      } else {
        exchange.sendResponseHeaders(204, -1);
      }
    }
  }

  private boolean refuses(JsonArray events) {
    for (int n = 0; n < events.size() && refused.size() < REFUSALS; n++) {
      JsonObject event = events.getJsonObject(n);
      if (event.getString("type").equals("departed") && !refused.contains(event.getString("id"))) {
        // A refused batch comes again in halves, and an event is set aside only when it is alone.
        if (events.size() == 1) {
          refused.add(event.getString("id"));
        }
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
