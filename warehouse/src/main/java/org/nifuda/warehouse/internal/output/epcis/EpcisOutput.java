package org.nifuda.warehouse.internal.output.epcis;

import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Refused;
import org.nifuda.warehouse.internal.output.http.Answer;
import org.nifuda.warehouse.internal.output.http.Endpoint;
import org.nifuda.warehouse.internal.output.http.HttpLink;

/** Captures each batch as a whole or not at all. */
final class EpcisOutput implements Output {
  private static final Map<String, String> HEADERS =
      Map.of(
          "GS1-EPCIS-Version", "2.0.0",
          "GS1-CBV-Version", "2.0.0",
          "GS1-Capture-Error-Behaviour", "rollback");

  private final Endpoint endpoint;
  private final URI url;
  private final HttpLink link;
  private final CaptureJob job;
  private final Document document;
  private final Clock clock;
  private int batch;

  EpcisOutput(EpcisDestination destination, Duration timeout, Clock clock) {
    this.endpoint = destination.endpoint();
    String[] parts = endpoint.url().toString().split("\\?", 2);
    String root = parts[0].replaceFirst("(?<!/)(/capture)?/*$", "");
    this.url = URI.create(root + "/capture" + (parts.length == 1 ? "" : "?" + parts[1]));
    this.link = new HttpLink(endpoint, timeout);
    this.job = new CaptureJob(link, url, timeout.multipliedBy(2));
    this.document = new Document(destination);
    this.clock = clock;
    this.batch = destination.batch();
  }

  @Override
  public boolean takes(Event event) {
    return Document.canSay(event);
  }

  @Override
  public int batchSize() {
    return batch;
  }

  @Override
  public void send(List<Entry> entries) throws IOException, InterruptedException {
    sendInParts(entries.stream().filter(it -> takes(it.event())).toList(), Integer.MAX_VALUE);
  }

  private void sendInParts(List<Entry> entries, int most) throws IOException, InterruptedException {
    for (int from = 0; from < entries.size(); ) {
      int to = from + Math.min(Math.min(most, batch), entries.size() - from);
      capture(entries.subList(from, to));
      from = to;
    }
  }

  private void capture(List<Entry> entries) throws IOException, InterruptedException {
    byte[] body = document.write(entries, clock.instant());
    Answer answer = link.post(url, HEADERS, body);
    if (answer.isSuccess()) {
      settle(entries, job.follow(answer));
    } else if (answer.status() == 413 && entries.size() > 1) {
      batch = fitting(answer, entries.size(), body.length);
      sendInParts(entries, batch);
    } else {
      Problem problem = Problem.of(JsonTree.parse(answer.body()));
      if (answer.status() != 409 && !(answer.status() == 400 && problem.isDuplicate())) {
        throw answer.failure(endpoint);
      }
      sendTheRest(entries, List.of(problem));
    }
  }

  /** Returns how many events fit the limits that a 413 states, or half if it states none. */
  private static int fitting(Answer answer, int events, int octets) {
    long fit =
        Math.min(
            limit(answer, "GS1-EPCIS-Capture-Limit"),
            limit(answer, "GS1-EPCIS-Capture-File-Size-Limit") * events / octets);
    return (int) Math.max(1, fit < events ? fit : events / 2);
  }

  private static long limit(Answer answer, String header) {
    String text = answer.headers().firstValue(header).orElse("");
    return text.matches("[1-9]\\d{0,8}") ? Long.parseLong(text) : Integer.MAX_VALUE;
  }

  private void settle(List<Entry> entries, List<Problem> errors)
      throws IOException, InterruptedException {
    Optional<Problem> other = errors.stream().filter(it -> !it.isContent()).findFirst();
    Optional<Problem> invalid = errors.stream().filter(it -> !it.isDuplicate()).findFirst();
    if (other.isPresent()) {
      throw new IOException(failed(other.get()) + "; see the repository's log");
    } else if (invalid.isPresent()) {
      throw new Refused(failed(invalid.get()));
    } else if (!errors.isEmpty()) {
      sendTheRest(entries, errors);
    }
  }

  private String failed(Problem problem) {
    return "the capture was accepted and then failed (" + endpoint.quote(problem.toString()) + ")";
  }

  /**
   * A duplicate rolls the new events back with it, and the errors may name all, one or none of the
   * duplicates. So an event counts as held only if it is named, or was sent alone.
   */
  private void sendTheRest(List<Entry> entries, List<Problem> duplicates)
      throws IOException, InterruptedException {
    if (entries.size() > 1) {
      // A text with several ids may be quoting the whole document.
      Set<Entry> held = new HashSet<>();
      for (Problem duplicate : duplicates) {
        List<Entry> named =
            entries.stream().filter(it -> duplicate.text().contains(it.id().toString())).toList();
        held.addAll(named.size() == 1 ? named : List.of());
      }
      List<Entry> rest = entries.stream().filter(it -> !held.contains(it)).toList();
      sendInParts(rest, (entries.size() + 1) / 2);
    }
  }

  @Override
  public void close() {
    link.close();
  }
}
