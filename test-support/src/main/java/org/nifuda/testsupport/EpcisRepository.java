package org.nifuda.testsupport;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nifuda.testsupport.WebhookReceiver.Reply;
import org.nifuda.testsupport.WebhookReceiver.Request;

/**
 * Stands in for the capture interface of EPCIS 2.0. A job is still running when it is first asked
 * for. It stores all of its events or none, and an eventID that is held already fails it.
 */
public final class EpcisRepository implements AutoCloseable {
  private static final Pattern ID = Pattern.compile("\"eventID\":\"urn:uuid:([^\"]+)\"");
  private static final String DUPLICATE =
      "{\"type\":\"epcisException:ResourceAlreadyExistsException\",\"status\":409,\"detail\":\"%s\"}";

  private final WebhookReceiver server = WebhookReceiver.launch();
  private final Set<String> ids = new LinkedHashSet<>();
  private final List<String> outcomes = new ArrayList<>();
  private final Set<Integer> asked = new HashSet<>();
  private int named = Integer.MAX_VALUE;

  private EpcisRepository() throws IOException {}

  /** Starts an empty one. */
  public static EpcisRepository launch() throws IOException {
    EpcisRepository repository = new EpcisRepository();
    repository.server.answer(repository::handle);
    return repository;
  }

  /** Returns its root. */
  public String url() {
    return server.url() + "/epcis";
  }

  /** Returns the server, for its requests, or to answer some of them otherwise. */
  public WebhookReceiver server() {
    return server;
  }

  /** Sets how many of a job's duplicates its errors name. */
  public synchronized void nameDuplicates(int most) {
    named = most;
  }

  /** Returns the UUID of each stored event, in the order of storing. */
  public synchronized List<String> ids() {
    return List.copyOf(ids);
  }

  /** Answers a request. */
  public synchronized Reply handle(Request request) {
    String route = request.method() + " " + request.target();
    if (route.equals("POST /epcis/capture")) {
      outcomes.add(capture(request.body()));
      return new Reply(202, Map.of("Location", "/epcis/capture/" + (outcomes.size() - 1)), "");
    } else if (!route.matches("GET /epcis/capture/\\d+")) {
      return Reply.of(404, "");
    }
    int job = Integer.parseInt(route.replaceAll("\\D", ""));
    return Reply.of(
        200, asked.add(job) ? "{\"running\":true,\"success\":true}" : outcomes.get(job));
  }

  private String capture(String document) {
    List<String> sent = ID.matcher(document).results().map(it -> it.group(1)).toList();
    List<String> held = sent.stream().filter(ids::contains).toList();
    if (held.isEmpty()) {
      ids.addAll(sent);
      return "{\"running\":false,\"success\":true,\"errors\":[]}";
    }
    return held.stream()
        .limit(Math.max(1, named))
        .map(id -> DUPLICATE.formatted(named == 0 ? "" : "urn:uuid:" + id))
        .collect(
            Collectors.joining(",", "{\"running\":false,\"success\":false,\"errors\":[", "]}"));
  }

  /** Starts it again, on the same port and data. */
  public void start() throws IOException {
    server.start();
  }

  /** Stops it, in the middle of any request. */
  public void stop() {
    server.stop();
  }

  @Override
  public void close() {
    stop();
  }
}
