package org.nifuda.app.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the pages' files from the class path. They hold no data, so they need no token. */
final class Pages {
  private static final Pattern FILE = Pattern.compile("(?:/[a-z-]+)+\\.(html|css|js|svg|json)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml",
          "json", "application/json");

  private Pages() {}

  /** Sends the resource at a path such as {@code /pages/index.html}, below this package. */
  static void send(RoutingContext request, String path) {
    Matcher file = FILE.matcher(path);
    if (!file.matches()) {
      throw new Problem(404, null);
    }
    request
        .vertx()
        .executeBlocking(() -> read(path), false)
        .onSuccess(
            body ->
                request.response().putHeader("Content-Type", TYPES.get(file.group(1))).end(body))
        .onFailure(request::fail);
  }

  private static Buffer read(String path) throws IOException {
    try (InputStream in = Pages.class.getResourceAsStream(path.substring(1))) {
      if (in == null) {
        throw new Problem(404, null);
      }
      return Buffer.buffer(in.readAllBytes());
    }
  }
}
