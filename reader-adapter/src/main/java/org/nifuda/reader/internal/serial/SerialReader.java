package org.nifuda.reader.internal.serial;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagRead;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Notifier;
import org.nifuda.reader.internal.Printable;
import org.nifuda.reader.internal.Reconnection;
import org.nifuda.reader.internal.Watching;
import org.nifuda.reader.internal.serial.iso15693.Bytes;
import org.nifuda.reader.internal.serial.iso15693.Coupler;
import org.nifuda.reader.internal.serial.iso15693.HfAccess;
import org.nifuda.reader.internal.serial.iso15693.HfField;
import org.nifuda.reader.internal.serial.line.Line;
import org.nifuda.reader.internal.serial.line.LineSettings;
import org.nifuda.tagformat.Octets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An HF reader, across any number of openings of its line. */
final class SerialReader implements TagReader, HfAccess.Gateway {
  private static final Logger LOG = LoggerFactory.getLogger(SerialReader.class);

  private final LineSettings settings;
  private final Function<Line, Coupler> couplers;
  private final Clock clock;
  private final Notifier notifier;
  private final boolean traces;
  private final Reconnection reconnection;
  // Held for the length of an operation, so close() must not wait for it.
  private final ReentrantLock busy = new ReentrantLock();
  private final Watching watching = new Watching();
  private volatile @Nullable Link link;

  private record Link(Line line, Coupler coupler, HfField field) {}

  SerialReader(
      LineSettings settings,
      Function<Line, Coupler> couplers,
      ReaderListener listener,
      Clock clock) {
    this.settings = settings;
    this.couplers = couplers;
    this.clock = clock;
    notifier = new Notifier(listener);
    traces = listener.traces();
    reconnection = new Reconnection(settings.name(), notifier);
  }

  void connect() throws ReaderException {
    Link old = link;
    if (old != null) {
      old.line.close();
    }
    Watcher watcher = new Watcher();
    Line line = Line.open(settings, watcher);
    try {
      Coupler coupler = couplers.apply(line);
      if (!coupler.dialogue().begin()) {
        throw NotAnswered.on(line);
      }
      watcher.greeted = true;
      link =
          new Link(
              line,
              coupler,
              new HfField(coupler, clock, text -> notifier.event(new ReaderEvent.Warning(text))));
      reconnection.requireOpen();
    } catch (ReaderException | RuntimeException e) {
      line.close();
      throw e;
    }
  }

  private final class Watcher implements Line.Observer {
    private volatile boolean greeted;

    @Override
    public void passed(boolean sent, String what, Octets octets) {
      if (traces) {
        Instant time = clock.instant();
        notifier.message(
            () -> new ReaderListener.Message(time, sent, describe(what, octets), octets));
      }
    }

    @Override
    public void lost(String why) {
      if (greeted) {
        notifier.event(new ReaderEvent.LinkLost(why));
      }
    }
  }

  private static String describe(String what, Octets octets) {
    String text = Bytes.text(octets);
    if (text.isEmpty()) {
      return what;
    }
    return what + ": " + (text.matches("[ -~\r\n]{2,}") ? Printable.of(text) : octets.toString());
  }

  @Override
  public String address() {
    return settings.name();
  }

  @Override
  public Map<String, String> info() throws ReaderException {
    busy.lock();
    try {
      Map<String, String> facts = new LinkedHashMap<>(ready().coupler.facts());
      facts.put("tags", "ISO/IEC 15693");
      facts.put(
          "line", settings.server() == null ? settings.format().toString() : "a serial server");
      return facts;
    } finally {
      busy.unlock();
    }
  }

  @Override
  public List<Tag> inventory(BooleanSupplier hurry) throws ReaderException {
    return look(false, hurry);
  }

  @Override
  public List<Tag> sweep(BooleanSupplier hurry) throws ReaderException {
    return look(true, hurry);
  }

  private List<Tag> look(boolean thorough, BooleanSupplier hurry) throws ReaderException {
    busy.lock();
    try {
      watching.requireOff();
      List<Tag> tags = ready().field.look(thorough, hurry);
      reconnection.worked();
      return tags;
    } finally {
      busy.unlock();
    }
  }

  @Override
  public void watch(Consumer<List<TagRead>> listener, BooleanSupplier stop) throws ReaderException {
    busy.lock();
    try {
      watching.run(
          () -> ready().field.watch(listener.andThen(reads -> reconnection.worked()), stop));
    } finally {
      busy.unlock();
    }
  }

  @Override
  public TagAccess access(Tag tag) {
    return new HfAccess(this, tag);
  }

  @Override
  public <T> T exclusively(HfAccess.Work<HfField, T> work) throws TagException, ReaderException {
    busy.lock();
    try {
      watching.requireOff();
      return work.on(ready().field);
    } finally {
      busy.unlock();
    }
  }

  @Override
  public boolean awaitReady(Duration limit) throws ReaderException {
    Deadline deadline = Deadline.after(limit);
    busy.lock();
    try {
      if (!settings.reconnect()) {
        ready();
      }
      return reconnection.await(deadline, this::isConnected, this::connect);
    } finally {
      busy.unlock();
    }
  }

  @Override
  public boolean isConnected() {
    Link current = link;
    return current != null && current.line.isUp();
  }

  @Override
  public Map<Integer, Boolean> inputs() {
    return Map.of();
  }

  @Override
  public void setOutput(int port, boolean high) {
    throw new IllegalArgumentException("Nifuda drives no output ports on an HF reader");
  }

  private Link ready() throws ReaderException {
    reconnection.requireOpen();
    Link current = Objects.requireNonNull(link);
    current.line.requireUp();
    return current;
  }

  @Override
  public void close() {
    reconnection.close();
    Link last = link;
    if (last != null) {
      rest(last);
      last.line.close();
    }
    notifier.close();
  }

  private void rest(Link last) {
    if (last.line.isUp() && busy.tryLock()) {
      try {
        last.coupler.rest();
      } catch (ReaderException e) {
        LOG.debug("The field was left on", e);
      } finally {
        busy.unlock();
      }
    }
  }
}
