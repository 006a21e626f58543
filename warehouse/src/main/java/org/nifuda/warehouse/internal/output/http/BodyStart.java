package org.nifuda.warehouse.internal.output.http;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;

/** Takes a body up to a limit, and hangs up on the rest. */
final class BodyStart implements HttpResponse.BodySubscriber<String> {
  private static final int LONGEST = 1 << 20;

  private final ByteArrayOutputStream octets = new ByteArrayOutputStream();
  private final CompletableFuture<String> text = new CompletableFuture<>();

  @Override
  public CompletionStage<String> getBody() {
    return text;
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    text.thenRun(
        () -> {
          if (octets.size() >= LONGEST) {
            subscription.cancel();
          }
        });
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    for (ByteBuffer buffer : buffers) {
      byte[] part = new byte[Math.min(buffer.remaining(), LONGEST - octets.size())];
      buffer.get(part);
      octets.writeBytes(part);
    }
    if (octets.size() >= LONGEST) {
      onComplete();
    }
  }

  @Override
  public void onError(Throwable failure) {
    text.completeExceptionally(failure);
  }

  @Override
  public void onComplete() {
    text.complete(octets.toString(StandardCharsets.UTF_8));
  }
}
