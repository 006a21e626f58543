package org.nifuda.app.http;

import io.vertx.core.Context;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.journal.Journal;

/**
 * One client of {@code /api/v1/events}. It is a cursor in the journal, so a slow client costs no
 * memory and misses nothing. All but the reading of the journal happens on its event loop.
 */
final class EventStream {
  private static final int PAGE = 500;
  private static final long HEARTBEAT_MILLIS = 5000;
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final Journal journal;
  private final Context loop;
  private final RoutingContext request;
  private final HttpServerResponse response;
  private final AtomicBoolean woken = new AtomicBoolean();
  private long sent;
  private boolean reading;
  // A client that asks for all there is has missed nothing.
  private boolean fromOldest;

  /** Where to begin, and whether that is not where the client left off. */
  private record Start(long after, boolean lost) {}

  private EventStream(Journal journal, RoutingContext request) {
    this.journal = journal;
    this.request = request;
    response = request.response();
    loop = request.vertx().getOrCreateContext();
  }

  static void serve(RoutingContext request, Journal journal) {
    // A browser that reconnects sends the header with the URL that it began with.
    String header = request.request().getHeader("Last-Event-ID");
    String after = Query.of(request, "after").text("after");
    String resume = header == null || header.isBlank() ? after : header.strip();
    if (resume != null && !resume.matches("\\d{1,18}") && !ID.matcher(resume).matches()) {
      throw new Problem(
          400,
          "Last-Event-ID and after take an event's id or its sequence, or 0 for all that the"
              + " journal has");
    }
    long last = journal.last();
    request
        .vertx()
        .executeBlocking(
            () -> resume == null ? new Start(last, false) : start(journal, resume), false)
        .onSuccess(new EventStream(journal, request)::begin)
        .onFailure(request::fail);
  }

  private static Start start(Journal journal, String resume) throws IOException {
    UUID id = ID.matcher(resume).matches() ? UUID.fromString(resume) : null;
    long sequence = id == null ? Long.parseLong(resume) : Entry.sequenceOf(id);
    boolean foreign =
        sequence > journal.last()
            || (id != null
                && journal.after(sequence - 1, 1).stream()
                    .anyMatch(it -> it.sequence() == sequence && !it.id().equals(id)));
    return new Start(foreign ? 0 : sequence, foreign);
  }

  private void begin(Start start) {
    if (response.closed()) {
      return;
    }
    sent = start.after();
    fromOldest = sent == 0;
    LiveStream.begin(response)
        .write(
            start.lost()
                ? gap("this journal never had that event, so all that it has follows")
                : ":\n\n");
    Runnable listener = this::wake;
    journal.onAppend(listener);
    long timer =
        request
            .vertx()
            .setPeriodic(
                HEARTBEAT_MILLIS,
                id -> {
                  if (!response.closed() && !response.writeQueueFull()) {
                    response.write(":\n\n");
                  }
                });
    request.addEndHandler(
        ended -> {
          journal.forget(listener);
          request.vertx().cancelTimer(timer);
        });
    response.drainHandler(drained -> pull());
    pull();
  }

  private void wake() {
    if (!woken.getAndSet(true)) {
      loop.runOnContext(unused -> pull());
    }
  }

  private void pull() {
    woken.set(false);
    long last = journal.last();
    if (reading || sent >= last || response.closed() || response.writeQueueFull()) {
      return;
    }
    reading = true;
    long after = sent;
    loop.executeBlocking(() -> journal.after(after, PAGE), false)
        .onSuccess(page -> send(page, last))
        .onFailure(failure -> request.request().connection().close());
  }

  private void send(List<Entry> page, long last) {
    long gone = (page.isEmpty() ? last : page.get(0).sequence() - 1) - sent;
    StringBuilder text =
        new StringBuilder(
            gone > 0 && !fromOldest ? gap(gone + " events are no longer in the journal") : "");
    page.forEach(
        entry ->
            text.append("id: ")
                .append(entry.id())
                .append("\ndata: ")
                .append(entry.toJson())
                .append("\n\n"));
    sent += gone + page.size();
    fromOldest = false;
    reading = false;
    if (!response.closed() && !text.isEmpty()) {
      response.write(text.toString());
    }
    pull();
  }

  private static String gap(String detail) {
    return "event: gap\ndata: " + Json.of("detail", detail).encode() + "\n\n";
  }
}
