package org.nifuda.emulator.internal.serial;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.nifuda.tagformat.Octets;

/** The latest requests, and the number of all. Safe to use from any thread. */
public final class RequestLog {
  private static final int MOST = 10_000;

  private final Deque<Octets> latest = new ArrayDeque<>();
  private long count;

  public synchronized List<Octets> all() {
    return List.copyOf(latest);
  }

  public synchronized long count() {
    return count;
  }

  /** Forgets the requests, but not their number. */
  public synchronized void clear() {
    latest.clear();
  }

  public synchronized void add(Octets request) {
    if (latest.size() == MOST) {
      latest.remove();
    }
    latest.add(request);
    count++;
  }
}
