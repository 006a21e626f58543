package org.nifuda.app.command;

import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Terminal;
import org.nifuda.app.site.Site;
import org.nifuda.warehouse.internal.output.TlsFiles;

/** Asks a running service. */
final class ServiceClient {
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final int LONGEST_ANSWER = 10_000_000;

  private final String url;
  private final Optional<String> token;
  private final HttpClient client;

  ServiceClient(Terminal terminal, @Nullable String service, @Nullable Path ca) {
    url =
        checked(
            Optional.ofNullable(service)
                .or(() -> terminal.variable("NIFUDA_SERVICE"))
                .orElse("127.0.0.1:" + Site.Http.USUAL_PORT));
    token =
        terminal
            .secret("NIFUDA_READ_TOKEN")
            .or(() -> terminal.secret("NIFUDA_OPERATE_TOKEN"))
            .map(String::strip);
    if (token.filter(it -> !it.matches("[!-~]+")).isPresent()) {
      throw new IllegalArgumentException("a token is ASCII characters with no space");
    }
    HttpClient.Builder builder =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE);
    try {
      client =
          (ca == null ? builder : builder.sslContext(new TlsFiles(ca, null, null).context()))
              .build();
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static String checked(String given) {
    String url =
        (given.contains("://") ? "" : "http://") + given.strip().replaceAll("/*(#.*)?$", "");
    try {
      URI uri = new URI(url);
      if (url.matches("(?i)https?://.*")
          && uri.getHost() != null
          && uri.getUserInfo() == null
          && uri.getQuery() == null) {
        return url;
      }
    } catch (URISyntaxException e) {
      // Answered below, without the text, which may hold a password.
    }
    throw new IllegalArgumentException(
        "the service is a URL such as http://127.0.0.1:8080, as `nifuda serve` prints it");
  }

  /**
   * Returns the answer at a path below {@code /api/v1/}, unless the service knows no such thing.
   */
  Optional<JsonObject> get(String path) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + "/api/v1/" + path)).timeout(PATIENCE);
    token.ifPresent(it -> request.header("Authorization", "Bearer " + it));
    HttpResponse<InputStream> response;
    try {
      response = client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    } catch (IOException e) {
      String cause = e.getMessage() == null ? "" : " (" + e.getMessage() + ")";
      throw new IOException(
          "no service answers at "
              + url
              + cause
              + "; start `nifuda serve`, or give its URL with --service",
          e);
    }
    JsonObject body = body(response);
    return switch (response.statusCode()) {
      case 200 -> Optional.of(body);
      case 404 -> Optional.empty();
      case 401 ->
          throw new IllegalArgumentException(url + " needs a valid token; set NIFUDA_READ_TOKEN");
      default ->
          throw new IOException(
              url + " answered " + response.statusCode() + ": " + body.getValue("detail", ""));
    };
  }

  private JsonObject body(HttpResponse<InputStream> response) throws IOException {
    try (InputStream in = response.body()) {
      // The request's time-out ends with the headers.
      CompletableFuture.delayedExecutor(PATIENCE.toSeconds(), TimeUnit.SECONDS)
          .execute(() -> abandon(in));
      String expected =
          response.statusCode() == 200 ? "application/json" : "application/problem+json";
      if (response
          .headers()
          .firstValue("Content-Type")
          .filter(it -> it.startsWith(expected))
          .isPresent()) {
        return new JsonObject(new String(in.readNBytes(LONGEST_ANSWER), StandardCharsets.UTF_8));
      }
    } catch (DecodeException e) {
      // Answered below, like any other answer that is not the service's.
    } catch (IOException e) {
      throw new IOException("the answer of " + url + " broke off; try again", e);
    }
    throw new IOException(
        "what answers at "
            + url
            + " ("
            + response.statusCode()
            + ") is not Nifuda; give its URL with --service");
  }

  private static void abandon(InputStream body) {
    try {
      body.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
