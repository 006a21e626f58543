package org.nifuda.reader.internal.ble;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.AdvertisingData;
import org.nifuda.bleformat.DeviceAddress;
import org.nifuda.bleformat.internal.HciReports;
import org.nifuda.bleformat.internal.LinkLayer;
import org.nifuda.tagformat.Octets;

/** Makes advertisements of HCI reports and link-layer PDUs, joining those that come in parts. */
public final class Assembler {
  private static final int MOST_OCTETS = 1650;
  private static final int MOST_CHAINS = 256;
  // A chain's parts are milliseconds apart. One that has waited this long has lost its end.
  private static final Duration LONGEST_GAP = Duration.ofSeconds(3);

  private final Map<Object, Chain> chains = new LinkedHashMap<>();

  private record Chain(Instant time, @Nullable DeviceAddress address, Octets data) {}

  private record Sender(@Nullable DeviceAddress address, int set, String pdu) {}

  /** Returns the advertisement that a report completes. */
  public Optional<Advertisement> add(Instant time, HciReports.Report report) {
    Optional<Chain> whole = Optional.of(new Chain(time, report.address(), report.data()));
    if (report.extended() && (report.eventType() & 0x10) == 0) {
      whole =
          join(
              new Sender(report.address(), report.set(), report.pdu()), whole.get(), report.more());
    }
    return whole.map(chain -> advertisement(chain, report.pdu(), report.rssi()));
  }

  /** Returns the advertisement that a sound PDU completes. */
  public Optional<Advertisement> add(Instant time, LinkLayer.Pdu pdu, @Nullable Integer rssi) {
    Optional<Chain> whole = Optional.of(new Chain(time, pdu.address(), pdu.data()));
    if (pdu.dataInfo() >= 0) {
      // Only the first PDU of a chain has the address.
      if (pdu.address() != null) {
        chains.remove(pdu.dataInfo());
      }
      whole = join(pdu.dataInfo(), whole.get(), pdu.more());
    } else if (pdu.more()) {
      whole = Optional.empty();
    }
    // With no address it may be the tail of a chain whose head the sniffer missed.
    return whole
        .filter(chain -> chain.address() != null)
        .map(chain -> advertisement(chain, pdu.name(), rssi));
  }

  /** Forgets the parts so far, when one may have been lost: the rest would join up wrongly. */
  public void reset() {
    chains.clear();
  }

  private Optional<Chain> join(Object key, Chain part, boolean more) {
    Chain before = chains.remove(key);
    Chain chain = part;
    if (before != null && Duration.between(before.time(), part.time()).compareTo(LONGEST_GAP) < 0) {
      // One that is too long stops growing, and is dropped at its end.
      Octets data =
          before.data().length() > MOST_OCTETS ? before.data() : before.data().concat(part.data());
      chain = new Chain(part.time(), before.address(), data);
    }
    if (!more) {
      return Optional.of(chain).filter(whole -> whole.data().length() <= MOST_OCTETS);
    }
    if (chains.size() == MOST_CHAINS) {
      chains.remove(chains.keySet().iterator().next());
    }
    chains.put(key, chain);
    return Optional.empty();
  }

  private static Advertisement advertisement(Chain chain, String pdu, @Nullable Integer rssi) {
    return new Advertisement(
        chain.time(), pdu, chain.address(), rssi, AdvertisingData.decode(chain.data()));
  }
}
