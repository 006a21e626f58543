package org.nifuda.app.http;

import io.vertx.core.Context;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.nifuda.app.service.Service;
import org.nifuda.app.service.Station;

/**
 * Server-sent events. Each is a whole state, not a change, so a slow client skips some and costs no
 * memory, and one that comes back needs nothing replayed.
 */
final class LiveStream {
  private static final long HEARTBEAT_MILLIS = 1000;

  private final Service service;
  private final Set<Client> clients = ConcurrentHashMap.newKeySet();

  LiveStream(Service service) {
    this.service = service;
    service.onChange(() -> clients.forEach(Client::wake));
  }

  /** Makes a response a stream of events. */
  static HttpServerResponse begin(HttpServerResponse response) {
    return response
        .setChunked(true)
        .putHeader("Content-Type", "text/event-stream")
        .putHeader("X-Accel-Buffering", "no");
  }

  void serve(RoutingContext request, Supplier<JsonObject> heartbeat) {
    HttpServerResponse response = begin(request.response());
    Client client = new Client(request.vertx().getOrCreateContext(), response);
    Runnable beat =
        () -> {
          client.sendReaders();
          client.send("service", heartbeat.get().encode());
        };
    long timer = request.vertx().setPeriodic(HEARTBEAT_MILLIS, id -> beat.run());
    clients.add(client);
    request.addEndHandler(
        ended -> {
          clients.remove(client);
          request.vertx().cancelTimer(timer);
        });
    beat.run();
  }

  private final class Client {
    private final Context loop;
    private final HttpServerResponse response;
    private final Map<Station, String> sent = new HashMap<>();
    private final AtomicBoolean woken = new AtomicBoolean();

    Client(Context loop, HttpServerResponse response) {
      this.loop = loop;
      this.response = response;
    }

    void wake() {
      if (!woken.getAndSet(true)) {
        loop.runOnContext(unused -> sendReaders());
      }
    }

    void sendReaders() {
      woken.set(false);
      List<Station> stations = service.stations();
      sent.keySet().retainAll(Set.copyOf(stations));
      for (Station station : stations) {
        String state = ReaderView.of(station).encode();
        if (!state.equals(sent.get(station)) && send("reader", state)) {
          sent.put(station, state);
        }
      }
    }

    boolean send(String event, String data) {
      if (response.closed() || response.writeQueueFull()) {
        return false;
      }
      response.write("event: " + event + "\ndata: " + data + "\n\n");
      return true;
    }
  }
}
