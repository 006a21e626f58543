package org.nifuda.warehouse.internal.output.webhook;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.http.Answer;
import org.nifuda.warehouse.internal.output.http.HttpLink;

/** One POST for each batch. */
final class WebhookOutput implements Output {
  private final WebhookDestination destination;
  private final HttpLink link;
  private final Clock clock;
  private int batch;

  WebhookOutput(WebhookDestination destination, Duration timeout, Clock clock) {
    this.destination = destination;
    this.link = new HttpLink(destination.endpoint(), timeout);
    this.clock = clock;
    this.batch = destination.batch();
  }

  @Override
  public int batchSize() {
    return batch;
  }

  @Override
  public void send(List<Entry> entries) throws IOException, InterruptedException {
    byte[] body =
        entries.stream()
            .map(Entry::toJson)
            .collect(Collectors.joining(",", "[", "]"))
            .getBytes(StandardCharsets.UTF_8);
    // A receiver may drop a message whose id it has seen, so only the same events share one.
    String id = "msg_" + UUID.nameUUIDFromBytes(body);
    long now = clock.instant().getEpochSecond();
    Map<String, String> headers = new HashMap<>();
    headers.put("webhook-id", id);
    headers.put("webhook-timestamp", Long.toString(now));
    if (destination.secret() != null) {
      headers.put("webhook-signature", Signer.sign(destination.secret(), id, now, body));
    }
    Answer answer = link.post(destination.endpoint().url(), headers, body);
    if (answer.status() == 413 && entries.size() > 1) {
      batch = Math.min(batch, entries.size() / 2);
    }
    if (!answer.isSuccess()) {
      throw answer.failure(destination.endpoint());
    }
  }

  @Override
  public void close() {
    link.close();
  }
}
