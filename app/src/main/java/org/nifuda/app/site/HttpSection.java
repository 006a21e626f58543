package org.nifuda.app.site;

import java.util.Locale;

/** {@code http}. */
final class HttpSection {
  static final Site.Http USUAL = Site.Http.onLoopback(Site.Http.USUAL_PORT);

  private static final String HOST =
      "[A-Za-z0-9_.-]{1,253}|[\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*";
  private static final String A_HOST = "a host name or an IP address, with no scheme and no port";

  private HttpSection() {}

  static Site.Http read(Setting setting) {
    Keys keys = setting.keys("host", "port", "names", "tls", "uploadLimit");
    return new Site.Http(
        keys.optional("host").map(HttpSection::host).orElse(USUAL.host()),
        keys.optional("port").map(it -> it.number(0, 0xFFFF)).orElse(USUAL.port()),
        keys.list("names", "a name").stream().map(HttpSection::host).toList(),
        keys.optional("tls").map(HttpSection::tls).orElse(null),
        keys.optional("uploadLimit").map(Setting::size).orElse(USUAL.uploadLimit()));
  }

  private static String host(Setting setting) {
    return setting.matching(HOST, A_HOST).toLowerCase(Locale.ROOT);
  }

  private static Site.Tls tls(Setting setting) {
    Keys keys = setting.keys("certificate", "key");
    return new Site.Tls(keys.require("certificate").path(), keys.require("key").path());
  }
}
