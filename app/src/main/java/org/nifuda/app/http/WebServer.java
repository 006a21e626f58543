package org.nifuda.app.http;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.InetAddress;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.service.Service;
import org.nifuda.app.site.Site;
import org.slf4j.LoggerFactory;

/** A service with its HTTP server. */
public final class WebServer implements AutoCloseable {
  private static final int IDLE_SECONDS = 900;

  private final Service service;
  private final Vertx vertx;
  private final String url;

  private WebServer(Service service, Vertx vertx, String url) {
    this.service = service;
    this.vertx = vertx;
    this.url = url;
  }

  /** Checks the access rules, starts the service, and listens. */
  public static WebServer start(
      Site site, Tokens tokens, @Nullable String ledgerPassword, @Nullable DemoRoutes demo)
      throws IOException {
    Site.Http http = site.http();
    Guard guard = new Guard(http, tokens);
    HttpServerOptions options =
        new HttpServerOptions().setHttp2ClearTextEnabled(false).setIdleTimeout(IDLE_SECONDS);
    Vertx vertx = newVertx();
    Service service = null;
    try {
      if (http.tls() != null) {
        options.setSsl(true).setKeyCertOptions(PemFiles.read(http.tls(), vertx));
      } else if (!Guard.isLoopback(http.host())) {
        LoggerFactory.getLogger(WebServer.class)
            .warn("without http.tls, tokens cross the network unencrypted");
      }
      service = Service.start(site, ledgerPassword);
      Router router = Routes.of(vertx, site, service, guard, demo);
      HttpServer server =
          vertx
              .createHttpServer(options)
              .requestHandler(router)
              .invalidRequestHandler(Problem::answerMalformed);
      listen(server, http);
      return new WebServer(service, vertx, urlOf(http, server.actualPort()));
    } catch (IOException | RuntimeException e) {
      if (service != null) {
        service.close();
      }
      join(vertx.close());
      throw e;
    }
  }

  static Vertx newVertx() {
    return Vertx.vertx(
        new VertxOptions()
            .setEventLoopPoolSize(1)
            // A long list keeps a worker for minutes, which is no fault.
            .setMaxWorkerExecuteTime(Long.MAX_VALUE)
            .setFileSystemOptions(
                new FileSystemOptions()
                    .setClassPathResolvingEnabled(false)
                    .setFileCachingEnabled(false)));
  }

  private static void listen(HttpServer server, Site.Http http) throws IOException {
    try {
      join(server.listen(http.port(), InetAddress.getByName(http.host()).getHostAddress()));
    } catch (CompletionException | IOException e) {
      Throwable cause = e instanceof CompletionException ? e.getCause() : e;
      throw new IOException(
          "cannot listen on %s, port %s (%s); stop what has it, or give another host or port"
              .formatted(http.host(), http.port(), cause == null ? e : cause.getMessage()),
          e);
    }
  }

  private static String urlOf(Site.Http http, int port) {
    boolean everywhere = http.host().matches("[0.:]+");
    String host = http.names().stream().findFirst().orElse(everywhere ? "localhost" : http.host());
    return (http.tls() == null ? "http://" : "https://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + port;
  }

  private static void join(Future<?> future) {
    future.toCompletionStage().toCompletableFuture().join();
  }

  /** Returns what it serves. */
  public Service service() {
    return service;
  }

  /** Returns the address to open in a browser. */
  public String url() {
    return url;
  }

  /** Stops the service first, so that the pages see the tag in hand to its end. */
  @Override
  public void close() throws IOException {
    try {
      service.close();
    } finally {
      join(vertx.close());
    }
  }
}
