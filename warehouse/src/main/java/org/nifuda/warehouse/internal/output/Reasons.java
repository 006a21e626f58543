package org.nifuda.warehouse.internal.output;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.nifuda.reader.internal.Printable;

/** Words for why a try failed. */
public final class Reasons {
  private static final int LONGEST = 200;

  private Reasons() {}

  /** Returns the start of a receiver's text, fit for a line of a log. */
  public static String quote(String text) {
    String plain = Printable.of(text).replaceAll(" +", " ");
    return plain.codePointCount(0, plain.length()) <= LONGEST
        ? plain
        : plain.substring(0, plain.offsetByCodePoints(0, LONGEST)) + "…";
  }

  /** Returns a failure's innermost message. */
  public static String root(Throwable failure) {
    String message = failure.getClass().getSimpleName();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      message = Objects.requireNonNullElse(cause.getMessage(), message);
    }
    return quote(message);
  }

  /** Returns whether a failure is of a kind, or comes from one that is. */
  public static boolean has(Throwable failure, Class<? extends Throwable> kind) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(kind::isInstance);
  }

  /** Returns the cause and the cure of a connection's failure. */
  public static IOException ofLink(Throwable failure) {
    String reason;
    if (has(failure, UnknownHostException.class)
        || has(failure, UnresolvedAddressException.class)) {
      reason = "the host's name is not known; check the url and DNS";
    } else if (has(failure, CertificateException.class)) {
      reason =
          "its certificate is not accepted (%s); name its authority in ca, and use a host name that it holds"
              .formatted(root(failure));
    } else if (has(failure, SSLException.class)) {
      reason =
          "TLS failed (%s); check that the port is for TLS, and whether it wants a client certificate"
              .formatted(root(failure));
    } else if (has(failure, ConnectException.class)) {
      reason = "cannot connect; check that the receiver runs, and the url's host and port";
    } else {
      reason = "the connection failed (" + root(failure) + "); check the receiver and the network";
    }
    return new IOException(reason, failure);
  }
}
