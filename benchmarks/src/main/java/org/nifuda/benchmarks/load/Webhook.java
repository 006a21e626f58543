package org.nifuda.benchmarks.load;

import com.sun.net.httpserver.HttpServer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;

/** A receiver that keeps nothing, and hands on each event. */
final class Webhook implements AutoCloseable {
  private final HttpServer server;

  Webhook(Consumer<Map<?, ?>> listener) throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            new JsonArray(
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8))
                .forEach(event -> listener.accept(((JsonObject) event).getMap()));
            exchange.sendResponseHeaders(204, -1);
          }
        });
    server.start();
  }

  /** Returns its entry in a site file's {@code outputs}. */
  String output() {
    return "{type: webhook, url: 'http://127.0.0.1:" + server.getAddress().getPort() + "/'}";
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
