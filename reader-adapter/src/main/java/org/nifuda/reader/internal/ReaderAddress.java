package org.nifuda.reader.internal;

import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A reader's address, taken apart: {@code scheme:[//]target[?name=value&...]}. A bare host, with or
 * without a port, means LLRP.
 */
public record ReaderAddress(String scheme, String target, Map<String, String> options) {
  private static final int MAX_LENGTH = 4096;
  private static final Pattern SCHEME =
      Pattern.compile("([A-Za-z][A-Za-z0-9+]*):(?!\\d+/?$)(?://)?(.*)");

  /** Reads an address, or says what is wrong with it. */
  public static ReaderAddress parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "a reader's address has at most " + MAX_LENGTH + " characters");
    }
    String[] parts = text.strip().split("\\?", 2);
    Matcher scheme = SCHEME.matcher(parts[0]);
    boolean bare = !scheme.matches();
    return new ReaderAddress(
        bare ? "llrp" : scheme.group(1).toLowerCase(Locale.ROOT),
        bare ? parts[0] : scheme.group(2),
        parts.length == 1 ? Map.of() : options(parts[1]));
  }

  private static Map<String, String> options(String query) {
    Map<String, String> options = new LinkedHashMap<>();
    for (String option : query.split("&", -1)) {
      if (option.isEmpty()) {
        continue;
      }
      String[] pair = option.split("=", 2);
      if (pair.length != 2 || pair[1].isBlank()) {
        throw new IllegalArgumentException("the option " + pair[0] + " needs a value, after =");
      }
      String value;
      try {
        value = URLDecoder.decode(pair[1].replace("+", "%2B"), StandardCharsets.UTF_8);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("in the option " + pair[0] + ", write % as %25", e);
      }
      if (options.put(pair[0].strip().toLowerCase(Locale.ROOT), value.strip()) != null) {
        throw new IllegalArgumentException("the option " + pair[0] + " is given twice");
      }
    }
    return Collections.unmodifiableMap(options);
  }

  /** Refuses an option that is not among {@code names}. */
  public void allowOnly(List<String> names) {
    for (String name : options.keySet()) {
      if (!names.contains(name)) {
        throw new IllegalArgumentException(
            scheme
                + ": addresses have no option "
                + name
                + "; they have "
                + String.join(", ", names));
      }
    }
  }

  /** Returns an option as {@code parser} reads it. Its errors gain the option's name. */
  public <T> Optional<T> option(String name, Function<String, T> parser) {
    String value = options.get(name);
    try {
      return Optional.ofNullable(value).map(parser);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + "=" + value + ": " + e.getMessage(), e);
    }
  }

  /** Returns this address without its options, and with the port spelt out. */
  public String name(InetSocketAddress socket) {
    String host = socket.getHostString();
    return scheme + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + socket.getPort();
  }

  /** Returns the target of a scheme that has no usual port. */
  public InetSocketAddress hostAndPort() {
    if (!target.matches(".+:\\d+/?")) {
      throw new IllegalArgumentException(
          "write the reader's address as " + scheme + "://host:port");
    }
    return hostAndPort(0);
  }

  /** Returns the target as a host, which is not looked up, and a port. */
  public InetSocketAddress hostAndPort(int defaultPort) {
    Matcher parts =
        Pattern.compile("(?:([\\w.-]+)|\\[([\\p{XDigit}:.]+(?:%\\w+)?)])(?::(\\d{1,5}))?/?")
            .matcher(target);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "write the reader's address as " + scheme + "://host or " + scheme + "://host:port");
    }
    int port = parts.group(3) == null ? defaultPort : Integer.parseInt(parts.group(3));
    if (port < 1 || port > 0xFFFF) {
      throw new IllegalArgumentException("a port is from 1 to 65535, not " + port);
    }
    return InetSocketAddress.createUnresolved(
        parts.group(1) != null ? parts.group(1) : parts.group(2), port);
  }
}
