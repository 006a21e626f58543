package org.nifuda.reader.internal.llrp;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.generated.messages.KEEPALIVE;
import org.llrp.ltk.generated.parameters.ROSpec;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.OptionValues;
import org.nifuda.reader.internal.ReaderAddress;
import org.nifuda.reader.internal.llrp.spec.RadioOptions;
import org.nifuda.reader.internal.llrp.spec.RoSpecFile;

/**
 * An LLRP address with all its options read, and its files loaded.
 *
 * @param name the address without its options
 * @param dialIn how long to wait for a reader to dial in; null if we dial
 * @param negotiate whether to offer LLRP 1.1
 */
record LlrpSettings(
    String name,
    InetSocketAddress socket,
    @Nullable Duration dialIn,
    @Nullable Tls tls,
    RadioOptions radio,
    @Nullable ROSpec expert,
    ReaderEvent.@Nullable Input trigger,
    Duration timeout,
    Duration keepalive,
    boolean negotiate,
    boolean extensions,
    boolean reconnect) {

  private static final int PORT = 5084;
  private static final int TLS_PORT = 5085;
  // A Speedway spends 3.5 s on probing its old client before it greets a new one.
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  // The shortest that Impinj recommends.
  private static final Duration KEEPALIVE = Duration.ofSeconds(10);

  static LlrpSettings of(ReaderAddress address) {
    boolean secure = address.scheme().startsWith("llrps");
    boolean listens = address.scheme().endsWith("+listen");
    List<String> names = new ArrayList<>(RadioOptions.NAMES);
    names.addAll(
        List.of("trigger", "rospec", "timeout", "keepalive", "version", "extensions", "reconnect"));
    names.addAll(secure ? Tls.NAMES : List.of());
    names.addAll(listens ? List.of("wait") : List.of());
    address.allowOnly(names);
    InetSocketAddress socket = address.hostAndPort(secure ? TLS_PORT : PORT);
    return new LlrpSettings(
        address.name(socket),
        socket,
        listens ? address.option("wait", Durations::parse).orElse(Duration.ofMinutes(1)) : null,
        secure ? Tls.of(address, listens) : null,
        RadioOptions.of(address),
        address.option("rospec", file -> RoSpecFile.load(Path.of(file))).orElse(null),
        address.option("trigger", LlrpSettings::trigger).orElse(null),
        address.option("timeout", OptionValues::upToAnHour).orElse(TIMEOUT),
        address.option("keepalive", OptionValues::upToAnHour).orElse(KEEPALIVE),
        address.option("version", text -> OptionValues.choice(text, "auto", "1.0.1")).orElse(true),
        address.option("extensions", text -> OptionValues.choice(text, "on", "off")).orElse(true),
        address.option("reconnect", text -> OptionValues.choice(text, "on", "off")).orElse(true));
  }

  // 1, 1:high or 1:low
  private static ReaderEvent.Input trigger(String text) {
    String[] parts = text.split(":", 2);
    return new ReaderEvent.Input(
        OptionValues.whole(parts[0], 1, 0xFFFF),
        parts.length == 1 || OptionValues.choice(parts[1], "high", "low"));
  }
}
