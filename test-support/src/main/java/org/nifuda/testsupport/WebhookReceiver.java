package org.nifuda.testsupport;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** An HTTP server on loopback that keeps what it is sent, and answers as a test says. */
public final class WebhookReceiver implements AutoCloseable {
  static {
    // Or each answer with a body waits 40 ms for an ACK.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private static final Pattern ID = Pattern.compile("\"id\":\"([^\"]+)\"");

  private final int port = Scratch.port();
  private final @Nullable SSLContext tls;
  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private final Queue<String> ids = new ConcurrentLinkedQueue<>();
  private volatile Function<Request, Reply> behaviour = request -> Reply.of(204, "");
  private @Nullable HttpServer server;

  /**
   * A request.
   *
   * @param target the path, with any query
   * @param headers by their names in any case
   */
  public record Request(String method, String target, Map<String, String> headers, String body) {}

  /** An answer. */
  public record Reply(int status, Map<String, String> headers, String body) {
    /** Returns one with no headers. */
    public static Reply of(int status, String body) {
      return new Reply(status, Map.of(), body);
    }
  }

  private WebhookReceiver(@Nullable SSLContext tls) {
    this.tls = tls;
  }

  /** Starts one that takes everything. */
  public static WebhookReceiver launch() throws IOException {
    return launch(null);
  }

  /** Starts one, with TLS if it is given. */
  public static WebhookReceiver launch(@Nullable SSLContext tls) throws IOException {
    WebhookReceiver receiver = new WebhookReceiver(tls);
    receiver.start();
    return receiver;
  }

  /** Returns its origin. Any path will do after it. */
  public String url() {
    return (tls == null ? "http" : "https") + "://127.0.0.1:" + port;
  }

  /** Sets how it answers from now on. */
  public void answer(Function<Request, Reply> behaviour) {
    this.behaviour = behaviour;
  }

  /** Returns every request so far, over all starts. */
  public List<Request> requests() {
    return List.copyOf(requests);
  }

  /** Returns the id of each event in a request that got a success, as often as it came. */
  public List<String> ids() {
    return List.copyOf(ids);
  }

  /** Starts it again, on the same port. */
  public void start() throws IOException {
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    HttpServer started =
        tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
    if (started instanceof HttpsServer secure) {
      secure.setHttpsConfigurator(new HttpsConfigurator(tls));
    }
    started.createContext("/", this::handle);
    started.start();
    server = started;
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      exchange.getRequestHeaders().forEach((name, all) -> headers.put(name, String.join(",", all)));
      Request request =
          new Request(
              exchange.getRequestMethod(),
              exchange.getRequestURI().toString(),
              headers,
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
      requests.add(request);
      Reply reply = behaviour.apply(request);
      if (reply.status() / 100 == 2) {
        ID.matcher(request.body()).results().forEach(it -> ids.add(it.group(1)));
      }
      byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
      reply.headers().forEach(exchange.getResponseHeaders()::set);
      exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
      if (body.length > 0) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  /** Stops it, in the middle of any request. */
  public void stop() {
    if (server != null) {
      server.stop(0);
      server = null;
    }
  }

  @Override
  public void close() {
    stop();
  }
}
