package org.nifuda.benchmarks.load;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.nifuda.app.Main;
import org.nifuda.reader.internal.Deadline;

/** {@code nifuda serve} in a JVM of its own, so that its heap and its CPU time are its alone. */
final class ServeProcess implements AutoCloseable {
  private static final long POLL_NANOS = 100_000_000;

  private final HttpClient client = HttpClient.newHttpClient();
  private final Process process;
  private final String url;

  /** A question that may have to be asked again. */
  interface Condition {
    boolean holds() throws IOException, InterruptedException;
  }

  ServeProcess(Path folder, String site, String heap) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                Files.writeString(folder.resolve("site.yaml"), "http: {port: 0}\n" + site)
                    .toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    url = process.inputReader(StandardCharsets.UTF_8).readLine();
    if (url == null) {
      throw new IOException("the service did not start");
    }
  }

  /** Returns the sum of a field over a collection of the API. */
  long sum(String collection, String field) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + "/api/v1/" + collection + "?limit=1000")).build();
    return new JsonObject(client.send(request, HttpResponse.BodyHandlers.ofString()).body())
        .getJsonArray("items").stream().mapToLong(it -> ((JsonObject) it).getLong(field)).sum();
  }

  Duration cpu() {
    return process.info().totalCpuDuration().orElseThrow();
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
    process.destroy();
    process.onExit().join();
  }
}
