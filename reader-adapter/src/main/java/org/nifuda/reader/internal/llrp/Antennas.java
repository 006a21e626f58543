package org.nifuda.reader.internal.llrp;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagRead;
import org.nifuda.reader.internal.Notifier;

/** Which antennas are unplugged, across links, and who has been told. Any thread may use it. */
final class Antennas {
  private final Notifier notifier;
  private final Set<Integer> unplugged = ConcurrentHashMap.newKeySet();
  // Those of which the present link has sent an event, which is newer than any query's answer.
  private final Set<Integer> told = new HashSet<>();
  private boolean asked;

  Antennas(Notifier notifier) {
    this.notifier = notifier;
  }

  synchronized void newLink() {
    told.clear();
    asked = false;
  }

  synchronized void changed(ReaderEvent.Antenna event) {
    told.add(event.antenna());
    tell(event);
  }

  /** Tells of each antenna in {@code used} that is unplugged, or was and is no longer. */
  void announce(Ports ports, List<Integer> used) throws ReaderException {
    List<Integer> connected = needsAsking() ? ports.connectedAntennas().orElse(used) : null;
    synchronized (this) {
      asked = true;
      for (int antenna : used) {
        boolean was = !unplugged.contains(antenna);
        boolean is =
            (connected == null || told.contains(antenna)) ? was : connected.contains(antenna);
        if (!is || !was) {
          tell(new ReaderEvent.Antenna(antenna, is));
        }
      }
    }
  }

  // Once for each link, since the test can take ten seconds.
  private synchronized boolean needsAsking() {
    return !asked;
  }

  /**
   * Returns a listener that is not told that the reader listens while it has no antenna to do so.
   */
  Consumer<List<TagRead>> before(Consumer<List<TagRead>> listener, List<Integer> used) {
    return reads -> {
      if (!unplugged.isEmpty()) {
        if (reads.isEmpty() && unplugged.containsAll(used)) {
          return;
        }
        reads.forEach(read -> heardOn(read.antenna()));
      }
      listener.accept(reads);
    };
  }

  /**
   * A reader that cannot sense its antennas may call them all unplugged. A read proves otherwise.
   */
  private synchronized void heardOn(int antenna) {
    // But reads from before an event may come after it.
    if (unplugged.contains(antenna) && !told.contains(antenna)) {
      tell(new ReaderEvent.Antenna(antenna, true));
    }
  }

  private void tell(ReaderEvent.Antenna event) {
    if (event.connected()) {
      unplugged.remove(event.antenna());
    } else {
      unplugged.add(event.antenna());
    }
    notifier.event(event);
  }
}
