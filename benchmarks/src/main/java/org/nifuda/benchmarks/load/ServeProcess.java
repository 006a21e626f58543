package org.nifuda.benchmarks.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.nifuda.app.Main;
import org.nifuda.reader.internal.Deadline;

/** {@code nifuda serve}, and its API. */
final class ServeProcess implements AutoCloseable {
  private static final long POLL_NANOS = 100_000_000;

  private final HttpClient client = HttpClient.newHttpClient();
  private final Jvm jvm;
  private final String url;

  /** A question that may have to be asked again. */
  interface Condition {
    boolean holds() throws IOException, InterruptedException;
  }

  ServeProcess(Path folder, String site, String heap) throws IOException {
    jvm =
        new Jvm(
            heap,
            Main.class,
            List.of(
                "serve",
                Files.writeString(folder.resolve("site.yaml"), "http: {port: 0}\n" + site)
                    .toString()));
    url = jvm.readLine();
  }

  Jvm jvm() {
    return jvm;
  }

  String get(String path) throws IOException, InterruptedException {
    HttpResponse<String> answer =
        client.send(
            HttpRequest.newBuilder(URI.create(url + path)).build(),
            HttpResponse.BodyHandlers.ofString());
    if (answer.statusCode() != 200) {
      throw new IOException(path + " answered " + answer.body());
    }
    return answer.body();
  }

  /** Returns the sum of a field over a collection of the API. */
  long sum(String collection, String field) throws IOException, InterruptedException {
    return new JsonObject(get("/api/v1/" + collection + "?limit=1000"))
        .getJsonArray("items").stream().mapToLong(it -> ((JsonObject) it).getLong(field)).sum();
  }

  /** Returns whether the condition came to hold within the limit. */
  static boolean await(Duration limit, Condition condition)
      throws IOException, InterruptedException {
    Deadline deadline = Deadline.after(limit);
    while (!condition.holds()) {
      if (deadline.hasPassed()) {
        return false;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return true;
  }

  @Override
  public void close() {
    jvm.close();
  }
}
