package org.nifuda.reader.internal.discovery;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.jmdns.JmDNS;
import javax.jmdns.ServiceInfo;
import org.jspecify.annotations.Nullable;

/** Asks the local network for readers that announce LLRP by multicast DNS. */
public final class MdnsBrowser {
  private static final String SERVICE = "_llrp._tcp.local.";

  private MdnsBrowser() {}

  /** Asks on each of {@link #interfaces} at once, and listens for {@code wait}. */
  public static List<Discovered> browse(List<InetAddress> interfaces, Duration wait)
      throws IOException {
    ExecutorService threads =
        Executors.newCachedThreadPool(new DefaultThreadFactory("nifuda-mdns", true));
    try {
      Map<String, Discovered> found = new TreeMap<>();
      for (Future<List<Discovered>> answer :
          interfaces.stream()
              .map(address -> threads.submit(() -> browseOne(address, wait)))
              .toList()) {
        answer.get().forEach(reader -> found.put(reader.address(), reader));
      }
      return List.copyOf(found.values());
    } catch (ExecutionException e) {
      throw new IOException("cannot use multicast DNS: " + e.getCause(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      threads.shutdownNow();
    }
  }

  /** Returns an IPv4 address of the interface with this name, or of each that is fit for mDNS. */
  public static List<InetAddress> interfaces(@Nullable String name) throws IOException {
    List<InetAddress> addresses = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (NetworkInterface link : Collections.list(NetworkInterface.getNetworkInterfaces())) {
      Optional<InetAddress> address =
          link.inetAddresses().filter(Inet4Address.class::isInstance).findFirst();
      if (link.isUp() && address.isPresent()) {
        names.add(link.getName());
        if (name == null
            ? link.supportsMulticast() && !link.isLoopback()
            : link.getName().equals(name)) {
          addresses.add(address.get());
        }
      }
    }
    if (addresses.isEmpty() && name != null) {
      throw new IllegalArgumentException(
          "the network interfaces that are up are " + String.join(", ", names));
    } else if (addresses.isEmpty()) {
      throw new IOException(
          "no network interface has multicast; name the addresses to probe instead");
    }
    return addresses;
  }

  private static List<Discovered> browseOne(InetAddress address, Duration wait) throws IOException {
    // Given a name, JmDNS does not look up this computer's own.
    try (JmDNS dns = JmDNS.create(address, "nifuda-" + ProcessHandle.current().pid())) {
      List<Discovered> found = new ArrayList<>();
      for (ServiceInfo service : dns.list(SERVICE, wait.toMillis())) {
        Arrays.stream(service.getInetAddresses())
            .min(Comparator.comparing(host -> !(host instanceof Inet4Address)))
            .map(host -> Discovered.address(host.getHostAddress(), service.getPort()))
            .ifPresent(
                at -> found.add(new Discovered(Discovered.State.ANNOUNCED, at, service.getName())));
      }
      return found;
    }
  }
}
