package org.nifuda.app.http;

import io.vertx.core.Vertx;
import org.nifuda.app.site.Site;

/** What a server refuses at its start, found without listening. */
public final class Preflight {
  private Preflight() {}

  /** Refuses a server that lacks its tokens, or whose certificate and key are of no use. */
  public static void check(Site.Http http, Tokens tokens) {
    Guard.requireTokens(http, tokens);
    if (http.tls() != null) {
      Vertx vertx = WebServer.newVertx();
      try {
        PemFiles.read(http.tls(), vertx);
      } finally {
        vertx.close().await();
      }
    }
  }
}
