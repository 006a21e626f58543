package org.nifuda.app.http;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.nifuda.app.site.Site;

/** The access rules. No cookie is used, so a browser never adds a credential by itself. */
final class Guard {
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|::1");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:;"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private final Site.Http http;
  private final Tokens tokens;

  Guard(Site.Http http, Tokens tokens) {
    requireTokens(http, tokens);
    this.http = http;
    this.tokens = tokens;
  }

  /** Refuses to guard a service that other machines could use with no token. */
  static void requireTokens(Site.Http http, Tokens tokens) {
    boolean local = isLoopback(http.host()) && http.names().isEmpty();
    if (!local && tokens.isEmpty()) {
      throw new IllegalArgumentException(
          "with http.host or http.names other machines can reach the service, so it needs tokens:"
              + " set NIFUDA_OPERATE_TOKEN and NIFUDA_READ_TOKEN, or their _FILE twins");
    }
  }

  static boolean isLoopback(String host) {
    return LOOPBACK.matcher(host).matches();
  }

  /** Stands before every route. */
  void checkHost(RoutingContext context) {
    HttpServerRequest request = context.request();
    context
        .response()
        .putHeader("Content-Security-Policy", POLICY)
        .putHeader("X-Content-Type-Options", "nosniff")
        .putHeader("Cross-Origin-Resource-Policy", "same-origin")
        .putHeader("Referrer-Policy", "same-origin")
        .putHeader("Cache-Control", "no-store");
    // A foreign name that resolves to this machine would make its pages count as ours.
    String host =
        header(request, "Host").toLowerCase(Locale.ROOT).replaceAll(":\\d*$|[\\[\\]]", "");
    if (!isLoopback(host)
        && !host.equals(http.host())
        && !http.names().contains(host)
        && !isAddress(host, request.localAddress().hostAddress())) {
      throw new Problem(
          403, "the service does not go by this host name; add it to http.names in the site file");
    }
    context.next();
  }

  private static boolean isAddress(String host, String local) {
    try {
      // IPv6 has many spellings. In brackets it is only parsed, never looked up.
      return host.equals(local)
          || (host.matches("[\\p{XDigit}.]*:[\\p{XDigit}:.]+")
              && InetAddress.getByName("[" + host + "]").equals(InetAddress.getByName(local)));
    } catch (UnknownHostException e) {
      return false;
    }
  }

  /** Stands before every route that tells or changes something. */
  void checkClient(RoutingContext context) {
    HttpServerRequest request = context.request();
    boolean writes =
        !request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD);
    // The scheme is not compared, since a proxy in front may have ended TLS.
    String origin = header(request, "Origin").replaceFirst("^https?://", "");
    if ((!origin.isEmpty() && !origin.equalsIgnoreCase(header(request, "Host")))
        || (writes && !header(request, "Sec-Fetch-Site").matches("|same-origin"))) {
      throw new Problem(403, "a page from another origin may not use this service");
    }
    if (roleOf(request) == Tokens.Role.READ && writes) {
      throw new Problem(403, "this token is for reading; use the one for operating");
    }
    context.next();
  }

  Tokens.Role roleOf(HttpServerRequest request) {
    String given = header(request, "Authorization");
    boolean bearer = given.regionMatches(true, 0, "Bearer ", 0, 7);
    return tokens
        .roleOf(bearer ? given.substring(7).strip() : "")
        .orElseThrow(() -> new Problem(401, "send a valid token, as Authorization: Bearer TOKEN"));
  }

  private static String header(HttpServerRequest request, String name) {
    return Objects.requireNonNullElse(request.getHeader(name), "");
  }
}
