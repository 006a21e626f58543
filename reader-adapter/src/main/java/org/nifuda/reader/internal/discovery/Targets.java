package org.nifuda.reader.internal.discovery;

import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.nifuda.reader.internal.ReaderAddress;

/** The addresses that a user has named for a probe. */
public final class Targets {
  private static final int MOST = 1024;
  private static final int LLRP_PORT = 5084;
  private static final Pattern SUBNET =
      Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3}){3})/(\\d{1,2})(:\\d+)?");

  private Targets() {}

  /** Expands {@code host[:port]} and {@code a.b.c.d/bits[:port]}. No name is looked up yet. */
  public static List<InetSocketAddress> parse(List<String> texts) {
    Set<InetSocketAddress> all = new LinkedHashSet<>();
    for (String text : texts) {
      Matcher subnet = SUBNET.matcher(text.strip());
      for (String one : subnet.matches() ? hostsOf(subnet) : List.of(text)) {
        ReaderAddress address = ReaderAddress.parse(one);
        if (!address.scheme().equals("llrp") || !address.options().isEmpty()) {
          throw new IllegalArgumentException(
              text + ": a probe takes a host, host:port or a subnet");
        }
        all.add(address.hostAndPort(LLRP_PORT));
      }
      if (all.size() > MOST) {
        throw tooMany();
      }
    }
    return List.copyOf(all);
  }

  private static List<String> hostsOf(Matcher subnet) {
    long address = 0;
    int bits = Integer.parseInt(subnet.group(2));
    for (String part : subnet.group(1).split("\\.", -1)) {
      if (Integer.parseInt(part) > 255 || bits > 32) {
        throw new IllegalArgumentException(subnet.group() + " is no IPv4 subnet");
      }
      address = address << 8 | Integer.parseInt(part);
    }
    long size = 1L << (32 - bits);
    if (size > MOST) {
      throw tooMany();
    }
    // Without the network's own address and its broadcast address.
    long ends = size > 2 ? 1 : 0;
    long first = address & -size;
    String port = Objects.requireNonNullElse(subnet.group(3), "");
    return LongStream.range(first + ends, first + size - ends)
        .mapToObj(
            host ->
                (host >> 24)
                    + "."
                    + (host >> 16 & 255)
                    + "."
                    + (host >> 8 & 255)
                    + "."
                    + (host & 255)
                    + port)
        .toList();
  }

  private static IllegalArgumentException tooMany() {
    return new IllegalArgumentException(
        "a probe takes at most " + MOST + " addresses, which is a /22");
  }
}
