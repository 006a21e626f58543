package org.nifuda.warehouse.internal.output.mqtt;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where an MQTT broker listens. */
public record Broker(boolean secure, String host, int port) {
  private static final Pattern URL =
      Pattern.compile(
          "(?i)mqtt(s?)://(?:([\\w.-]{1,253})|\\[([\\p{XDigit}:.]{2,45})])(?::(\\d{1,5}))?/?");

  /** Reads a URL. An error does not quote it. */
  public static Broker parse(String text) {
    Matcher url = URL.matcher(text);
    if (!url.matches()) {
      throw new IllegalArgumentException(
          "url is mqtt://host or mqtts://host, with any :port; username, password and topic have"
              + " keys of their own");
    }
    boolean secure = !url.group(1).isEmpty();
    int usual = secure ? 8883 : 1883;
    int port = url.group(4) == null ? usual : Integer.parseInt(url.group(4));
    if (port < 1 || port > 0xFFFF) {
      throw new IllegalArgumentException("a port is from 1 to 65535");
    }
    return new Broker(secure, url.group(2) != null ? url.group(2) : url.group(3), port);
  }

  @Override
  public String toString() {
    return (secure ? "mqtts://" : "mqtt://")
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + port;
  }
}
