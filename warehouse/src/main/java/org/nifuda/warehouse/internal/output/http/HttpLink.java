package org.nifuda.warehouse.internal.output.http;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.nifuda.reader.internal.Durations;
import org.nifuda.warehouse.internal.output.Reasons;
import org.nifuda.warehouse.internal.output.TlsFiles;

/** Requests over HTTP/1.1. It follows no redirect, and shows credentials to one origin only. */
public final class HttpLink implements AutoCloseable {
  /** How long a request may take, with the whole of its answer. */
  public static final Duration TIMEOUT = Duration.ofSeconds(30);

  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  private final Endpoint endpoint;
  private final Duration timeout;
  private final Map<TlsFiles, HttpClient> clients = new HashMap<>();

  /** Creates one, which connects when it is first used. */
  public HttpLink(Endpoint endpoint, Duration timeout) {
    this.endpoint = endpoint;
    this.timeout = timeout;
  }

  /** Posts JSON. The endpoint's headers go over {@code headers}. */
  public Answer post(URI url, Map<String, String> headers, byte[] body)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .POST(HttpRequest.BodyPublishers.ofByteArray(body))
            .setHeader("Content-Type", "application/json");
    headers.forEach(request::setHeader);
    return exchange(url, request);
  }

  /** Gets JSON. */
  public Answer get(URI url) throws IOException, InterruptedException {
    return exchange(
        url,
        HttpRequest.newBuilder(url)
            .setHeader("Accept", "application/json, application/problem+json"));
  }

  private Answer exchange(URI url, HttpRequest.Builder request)
      throws IOException, InterruptedException {
    request.setHeader("User-Agent", "Nifuda");
    TlsFiles tls = new TlsFiles(endpoint.tls().ca(), null, null);
    if (Endpoint.origin(url).equals(endpoint.origin())) {
      endpoint.allHeaders().forEach(request::setHeader);
      tls = endpoint.tls();
    }
    // The client's own time-out ends with the headers, and a body can stall too.
    Future<HttpResponse<String>> pending =
        client(tls).sendAsync(request.build(), info -> new BodyStart());
    try {
      HttpResponse<String> response = pending.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
      return new Answer(response.statusCode(), response.headers(), response.body());
    } catch (TimeoutException e) {
      throw new IOException(
          "no answer in " + Durations.format(timeout) + "; check the receiver, or lower batch", e);
    } catch (ExecutionException e) {
      if (!tls.equals(TlsFiles.NONE) && !Reasons.has(e, ConnectException.class)) {
        // The files may have been renewed by the next try.
        clients.remove(tls);
      }
      throw Reasons.ofLink(e);
    } finally {
      pending.cancel(true);
    }
  }

  private HttpClient client(TlsFiles tls) throws IOException {
    HttpClient client = clients.get(tls);
    if (client == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(CONNECT_TIMEOUT);
      if (!tls.equals(TlsFiles.NONE)) {
        builder.sslContext(tls.context());
      }
      client = builder.build();
      clients.put(tls, client);
    }
    return client;
  }

  /** Lets go of the clients, which in Java 17 end only when they are collected. */
  @Override
  public void close() {
    clients.clear();
  }
}
