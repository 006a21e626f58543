package org.nifuda.reader.internal.ble;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.Broadcast;
import org.nifuda.reader.Memory;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.Sighting;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagRead;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Notifier;
import org.nifuda.reader.internal.Reconnection;
import org.nifuda.tagformat.Ucode;

/** A Bluetooth source, across any number of openings. Its tags are the ucode markers. */
public final class BleReader implements TagReader {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration LOOK = Duration.ofMillis(250);
  private static final Duration BEAT = Duration.ofMillis(500);
  // What has waited longer than this for a listener no longer tells what is there.
  private static final Duration FRESH = Duration.ofSeconds(2);

  private final Source source;
  private final Notifier notifier;
  private final Notices notices;
  private final Reconnection reconnection;
  // Held for the length of an operation, so close() must not wait for it.
  private final ReentrantLock busy = new ReentrantLock();
  private volatile @Nullable Scanner scanner;
  private volatile boolean faultTold;
  private Deadline stale = Deadline.never();

  BleReader(Source source, ReaderListener listener, Clock clock) {
    this.source = source;
    notifier = new Notifier(listener);
    notices = new Notices(notifier, listener.traces(), clock);
    reconnection = new Reconnection(source.name(), notifier);
  }

  void connect() throws ReaderException {
    Scanner old = scanner;
    if (old != null) {
      old.close();
    }
    Scanner opened = source.opener().open(notices);
    scanner = opened;
    stale = Deadline.after(FRESH);
    if (reconnection.isClosed()) {
      opened.close();
      reconnection.requireOpen();
    }
  }

  @Override
  public String address() {
    return source.name();
  }

  @Override
  public Map<String, String> info() throws ReaderException {
    Map<String, String> facts = new LinkedHashMap<>(ready().facts());
    facts.put("tags", "Bluetooth LE ucode markers");
    return facts;
  }

  /** Listens for a quarter of a second; in a capture, to the end. */
  @Override
  public List<Tag> inventory(BooleanSupplier hurry) throws ReaderException {
    busy.lock();
    try {
      Scanner current = resume();
      requireNoFault(current);
      Map<String, Tag> tags = new LinkedHashMap<>();
      Deadline end = Deadline.after(LOOK);
      do {
        for (Advertisement heard : poll(current)) {
          for (TagRead read : Reads.of(heard, notices::warnOnce)) {
            tag(read, heard.time()).ifPresent(tag -> tags.merge(tag.key(), tag, BleReader::merge));
          }
        }
      } while ((!end.hasPassed() || current.hasMore()) && !hurry.getAsBoolean());
      if (tags.isEmpty()) {
        confirm(current);
      }
      return List.copyOf(tags.values());
    } finally {
      busy.unlock();
    }
  }

  private static Optional<Tag> tag(TagRead read, Instant time) {
    Ucode ucode = read.ucode();
    Broadcast broadcast = read.broadcast();
    return ucode == null || broadcast == null
        ? Optional.empty()
        : Optional.of(
            new Tag(
                read.id(),
                null,
                new Memory.Advertised(ucode, broadcast),
                new Sighting(List.of(), read.rssi(), 1, time)));
  }

  private static Tag merge(Tag earlier, Tag later) {
    return new Tag(later.id(), null, later.memory(), earlier.sighting().merge(later.sighting()));
  }

  @Override
  public void watch(Consumer<List<TagRead>> listener, BooleanSupplier stop) throws ReaderException {
    busy.lock();
    try {
      Scanner current = resume();
      Deadline beat = Deadline.after(BEAT);
      while (!stop.getAsBoolean()) {
        List<TagRead> reads =
            poll(current).stream()
                .flatMap(heard -> Reads.of(heard, notices::warnOnce).stream())
                .toList();
        if (!reads.isEmpty() || (beat.hasPassed() && confirm(current))) {
          beat = Deadline.after(BEAT);
          listener.accept(reads);
        }
        warnOfFault(current);
      }
    } finally {
      busy.unlock();
    }
  }

  /**
   * Gives {@code listener} every advertisement of every device, through any loss of the link, until
   * {@code stop} turns true or a capture ends.
   *
   * @throws IllegalArgumentException after all that came before it, at a fault in a capture
   * @throws ReaderException if the link is down at the end
   */
  public void scan(Consumer<Advertisement> listener, BooleanSupplier stop) throws ReaderException {
    do {
      try {
        if (awaitReady(POLL)) {
          scanOnce(listener, stop);
          return;
        }
      } catch (ReaderException e) {
        if (e.reason() != ReaderException.Reason.LINK_LOST || !source.reconnect()) {
          throw e;
        }
      }
    } while (!stop.getAsBoolean());
    ready();
  }

  private void scanOnce(Consumer<Advertisement> listener, BooleanSupplier stop)
      throws ReaderException {
    busy.lock();
    try {
      Scanner current = resume();
      Deadline beat = Deadline.after(BEAT);
      while (!stop.getAsBoolean() && !current.hasEnded()) {
        poll(current).forEach(listener);
        if (beat.hasPassed()) {
          confirm(current);
          beat = Deadline.after(BEAT);
        }
      }
      requireNoFault(current);
    } finally {
      busy.unlock();
    }
  }

  private List<Advertisement> poll(Scanner current) throws ReaderException {
    reconnection.requireOpen();
    List<Advertisement> heard = current.poll(POLL);
    stale = Deadline.after(FRESH);
    if (!heard.isEmpty()) {
      reconnection.worked();
    }
    return heard;
  }

  private boolean confirm(Scanner current) throws ReaderException {
    boolean scanning = current.confirmScanning();
    reconnection.worked();
    return scanning;
  }

  private void requireNoFault(Scanner current) {
    Optional<String> fault = current.fault();
    if (fault.isPresent()) {
      faultTold = true;
      throw new IllegalArgumentException(fault.get());
    }
  }

  private void warnOfFault(Scanner current) {
    if (!faultTold && current.fault().isPresent()) {
      faultTold = true;
      notices.warn(current.fault().get());
    }
  }

  @Override
  public void requireAccess() {
    throw noMemory();
  }

  @Override
  public TagAccess access(Tag tag) {
    throw noMemory();
  }

  private IllegalArgumentException noMemory() {
    return new IllegalArgumentException(
        address()
            + " only listens: a Bluetooth marker has no memory to read or write from here. Use an"
            + " RFID reader");
  }

  @Override
  public boolean awaitReady(Duration limit) throws ReaderException {
    Deadline deadline = Deadline.after(limit);
    busy.lock();
    try {
      if (!source.reconnect()) {
        ready();
      }
      return reconnection.await(deadline, this::isConnected, this::connect);
    } finally {
      busy.unlock();
    }
  }

  @Override
  public boolean isConnected() {
    Scanner current = scanner;
    return current != null && current.isUp();
  }

  @Override
  public Map<Integer, Boolean> inputs() {
    return Map.of();
  }

  @Override
  public void setOutput(int port, boolean high) {
    throw new IllegalArgumentException("a Bluetooth source has no output ports");
  }

  /** Returns the source as it is open now, for a selftest. */
  public Scanner scanner() throws ReaderException {
    return ready();
  }

  private Scanner resume() throws ReaderException {
    Scanner current = ready();
    if (stale.hasPassed()) {
      current.discardBacklog();
    }
    return current;
  }

  private Scanner ready() throws ReaderException {
    reconnection.requireOpen();
    Scanner current = Objects.requireNonNull(scanner);
    current.requireUp();
    return current;
  }

  @Override
  public void close() {
    reconnection.close();
    Scanner last = scanner;
    if (last != null) {
      warnOfFault(last);
      last.close();
    }
    notifier.close();
  }
}
