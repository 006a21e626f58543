package org.nifuda.reader.internal.serial.line;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.OptionValues;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.serial.line.LineFormat.Parity;

/**
 * What an address says of the line.
 *
 * @param name the address without its options
 * @param device the port's name, where there is no {@code server}
 * @param timeout how long a reply may take
 */
public record LineSettings(
    String name,
    String device,
    @Nullable InetSocketAddress server,
    LineFormat format,
    Duration timeout,
    boolean reconnect) {

  /** Reads an address, which may have the options in {@code more} too. */
  public static LineSettings of(
      ReaderAddress address, LineFormat usual, Duration timeout, List<String> more) {
    boolean tcp = address.scheme().endsWith("+tcp");
    List<String> names = new ArrayList<>(tcp ? List.of() : List.of("baud", "parity"));
    names.addAll(List.of("timeout", "reconnect"));
    names.addAll(more);
    address.allowOnly(names);
    if (!tcp && address.target().isBlank()) {
      throw new IllegalArgumentException(
          "name the port, as in %1$s:/dev/ttyUSB0 or %1$s:COM3".formatted(address.scheme()));
    }
    InetSocketAddress server = tcp ? address.hostAndPort() : null;
    return new LineSettings(
        server == null ? address.scheme() + ":" + address.target() : address.name(server),
        address.target(),
        server,
        new LineFormat(
            address
                .option("baud", text -> OptionValues.whole(text, 300, 4_000_000))
                .orElse(usual.baud()),
            address.option("parity", LineSettings::parity).orElse(usual.parity()),
            usual.stopBits()),
        address.option("timeout", OptionValues::upToAnHour).orElse(timeout),
        address.option("reconnect", text -> OptionValues.choice(text, "on", "off")).orElse(true));
  }

  private static Parity parity(String text) {
    return Stream.of(Parity.values())
        .filter(parity -> parity.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("give none, even or odd"));
  }
}
