package org.nifuda.warehouse.internal.output.http;

import java.io.IOException;
import java.net.http.HttpHeaders;
import java.util.regex.Pattern;
import org.nifuda.warehouse.internal.output.Refused;

/** A response, with the start of its body. */
public record Answer(int status, HttpHeaders headers, String body) {
  // Servers say 400 for these too, though no event is at fault.
  private static final Pattern SET_UP =
      Pattern.compile(
          "(?i)signature|https (port|server)|requires tls|\\bssl\\b|api.?key|unauthori[sz]ed");

  /** Returns whether the status is one of success. */
  public boolean isSuccess() {
    return status / 100 == 2;
  }

  /** Returns what an answer that is no success means: a {@link Refused} if it is the content. */
  public IOException failure(Endpoint endpoint) {
    String said = body.isBlank() ? "" : " (" + endpoint.quote(body) + ")";
    String message = "it answered " + status + said;
    if (status == 413 || status == 422 || (status == 400 && !SET_UP.matcher(body).find())) {
      return new Refused(message);
    }
    String cure =
        switch (status) {
          case 400 -> "check the url's scheme, and the credentials";
          case 401, 403, 407 -> "check the credentials";
          case 404, 405, 410 -> "check the url's path";
          case 301, 302, 303, 307, 308 -> "a redirect is not followed, so give the final url";
          case 408, 429, 503 -> "it is busy, and will be tried again";
          default -> "see the receiver's log";
        };
    return new IOException(message + "; " + cure);
  }
}
