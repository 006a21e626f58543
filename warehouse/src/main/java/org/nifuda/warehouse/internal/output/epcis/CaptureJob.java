package org.nifuda.warehouse.internal.output.epcis;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Durations;
import org.nifuda.warehouse.internal.output.Reasons;
import org.nifuda.warehouse.internal.output.http.Answer;
import org.nifuda.warehouse.internal.output.http.Endpoint;
import org.nifuda.warehouse.internal.output.http.HttpLink;

/** Follows a capture that was accepted, which does not yet mean stored. */
final class CaptureJob {
  private static final long FIRST_PAUSE = TimeUnit.MILLISECONDS.toNanos(5);
  private static final long LONGEST_PAUSE = TimeUnit.SECONDS.toNanos(1);

  private final HttpLink link;
  private final URI capture;
  private final Duration timeout;

  CaptureJob(HttpLink link, URI capture, Duration timeout) {
    this.link = link;
    this.capture = capture;
    this.timeout = timeout;
  }

  /** Returns the job's errors once it has ended. There are none if, and only if, it succeeded. */
  List<Problem> follow(Answer accepted) throws IOException, InterruptedException {
    JsonTree job = JsonTree.parse(accepted.body());
    String id = job.get("captureID").text();
    String location =
        accepted
            .headers()
            .firstValue("Location")
            .orElse(id.isEmpty() ? "" : "capture/" + Document.escape(id));
    if (location.isBlank() && !hasEnded(job)) {
      if (accepted.status() == 201 || accepted.status() == 204) {
        return List.of();
      }
      throw new IOException(
          "it answered %s and named no capture job; check that url is an EPCIS 2.0 repository's"
              .formatted(accepted.status()));
    }
    Deadline deadline = Deadline.after(timeout);
    for (long pause = 0; !hasEnded(job); pause = Math.max(FIRST_PAUSE, pause * 3 / 2)) {
      if (deadline.hasPassed()) {
        throw new IOException(
            "the capture job still runs after %s; see the repository's log, or lower batch"
                .formatted(Durations.format(timeout)));
      }
      LockSupport.parkNanos(Math.min(pause, LONGEST_PAUSE));
      job = fetch(location);
      if (!job.get("running").text().matches("true|false")) {
        throw new IOException("the capture job does not say whether it runs; check the url");
      }
    }
    return job.get("success").text().equals("true") ? List.of() : errors(job);
  }

  private static boolean hasEnded(JsonTree job) {
    return job.get("running").text().equals("false");
  }

  private List<Problem> errors(JsonTree job) throws IOException, InterruptedException {
    List<JsonTree> errors = job.get("errors").elements();
    String file = job.get("errorFile").get("url").text();
    if (errors.isEmpty() && !file.isEmpty()) {
      errors = fetch(file).elements();
    }
    return errors.isEmpty()
        ? List.of(new Problem("", "", "no reason given"))
        : errors.stream().map(Problem::of).toList();
  }

  @SuppressWarnings("UnusedException") // The cause quotes the receiver's text at any length.
  private JsonTree fetch(String location) throws IOException, InterruptedException {
    URI url;
    try {
      url = Endpoint.parse(capture.resolve(location).toString());
    } catch (IllegalArgumentException e) {
      throw new IOException("the capture job's address is not an HTTP URL; see the repository");
    }
    Answer answer = link.get(url);
    if (answer.status() != 200) {
      throw new IOException(
          "asking for the capture job at %s gave %s; it must be readable, and gets credentials only at url's own origin"
              .formatted(Reasons.quote(url.getHost()), answer.status()));
    }
    return JsonTree.parse(answer.body());
  }
}
