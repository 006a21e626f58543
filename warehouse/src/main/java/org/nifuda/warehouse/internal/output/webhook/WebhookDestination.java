package org.nifuda.warehouse.internal.output.webhook;

import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.http.Endpoint;
import org.nifuda.warehouse.internal.output.http.HttpLink;

/**
 * A URL that takes arrays of events.
 *
 * @param secret what requests are signed with, if they are
 * @param batch the most events in a request
 */
public record WebhookDestination(Endpoint endpoint, @Nullable String secret, int batch)
    implements Destination {
  public static final int USUAL_BATCH = 250;

  /** Refuses a secret that cannot sign. */
  public WebhookDestination {
    if (secret != null) {
      Signer.keyOf(secret);
    }
  }

  /** Returns one that does not sign. */
  public static WebhookDestination of(String url) {
    return new WebhookDestination(Endpoint.of(url), null, USUAL_BATCH);
  }

  @Override
  public String type() {
    return "webhook";
  }

  @Override
  public String where() {
    return endpoint.origin();
  }

  @Override
  public Output open() {
    return new WebhookOutput(this, HttpLink.TIMEOUT, Clock.systemUTC());
  }

  @Override
  public String toString() {
    return type() + " " + where();
  }
}
