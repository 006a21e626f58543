package org.nifuda.warehouse.internal.output.http;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nifuda.warehouse.internal.output.Reasons;
import org.nifuda.warehouse.internal.output.TlsFiles;

/** A URL with what opens it. Any part but the origin may be a secret, the path too. */
public record Endpoint(URI url, Map<String, String> headers, TlsFiles tls) {
  private static final Pattern OURS =
      Pattern.compile(
          "(?i)connection|content-length|expect|host|transfer-encoding|upgrade"
              + "|webhook-(id|timestamp|signature)|gs1-capture-error-behaviour");

  /** Returns one with no headers, which trusts whom the JDK trusts. */
  public static Endpoint of(String url) {
    return new Endpoint(parse(url), Map.of(), TlsFiles.NONE);
  }

  /** Reads a URL. An error does not quote it. */
  @SuppressWarnings("UnusedException") // The cause quotes it.
  public static URI parse(String text) {
    if (!text.matches("(?is)https?://.{1,4000}")) {
      throw new IllegalArgumentException("url starts with http:// or https://");
    }
    URI url;
    try {
      url = new URI(new URI(text).toASCIIString().replaceFirst("#.*", ""));
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(
          "url is at fault at character " + (e.getIndex() + 1) + "; write a space as %20, say");
    }
    if (url.getHost() == null || url.getPort() == 0 || url.getPort() > 0xFFFF) {
      throw new IllegalArgumentException(
          "url needs a host of letters, digits, dots and hyphens, and any port from 1 to 65535");
    }
    return url;
  }

  /** Refuses a header that cannot be sent. */
  public static void checkHeader(String name, String value) {
    if (!name.matches("[\\w.-]{1,100}")) {
      throw new IllegalArgumentException("write a header as Name: value");
    } else if (OURS.matcher(name).matches()) {
      throw new IllegalArgumentException("the header " + name + " is set by Nifuda; leave it out");
    } else if (!value.matches("[ -~]{1,8000}")) {
      throw new IllegalArgumentException(name + " is one line of up to 8,000 ASCII characters");
    }
  }

  /** Returns the scheme, host and port. */
  public String origin() {
    return origin(url);
  }

  static String origin(URI url) {
    String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    int usual = scheme.equals("https") ? 443 : 80;
    return scheme
        + "://"
        + String.valueOf(url.getHost()).toLowerCase(Locale.ROOT)
        + (url.getPort() < 0 || url.getPort() == usual ? "" : ":" + url.getPort());
  }

  /** Returns the headers, with one for the URL's user and password. */
  Map<String, String> allHeaders() {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    String user = url.getUserInfo();
    if (user != null) {
      byte[] pair = (user.contains(":") ? user : user + ":").getBytes(StandardCharsets.UTF_8);
      all.put("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    }
    all.putAll(headers);
    return all;
  }

  /** Returns the start of a receiver's text, without any secret that it gives back. */
  public String quote(String text) {
    Stream<String> credentials =
        Stream.concat(
                allHeaders().values().stream(),
                Stream.of(url.getUserInfo(), url.getQuery(), url.getRawQuery()))
            .filter(Objects::nonNull)
            .flatMap(it -> Stream.of(it.split("[ :&=]")))
            .filter(it -> it.length() >= 4);
    Stream<String> segments =
        Stream.of((url.getPath() + "/" + url.getRawPath()).split("/"))
            .filter(it -> it.length() >= 10);
    String hidden = text;
    for (String secret :
        Stream.concat(credentials, segments)
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList()) {
      hidden = hidden.replace(secret, "***");
    }
    return Reasons.quote(hidden);
  }

  @Override
  public String toString() {
    return origin();
  }
}
