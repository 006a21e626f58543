package org.nifuda.reader.internal.llrp;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.Tag;
import org.nifuda.reader.TagAccess;
import org.nifuda.reader.TagException;
import org.nifuda.reader.TagRead;
import org.nifuda.reader.TagReader;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Notifier;
import org.nifuda.reader.internal.Reconnection;
import org.nifuda.reader.internal.Watching;
import org.nifuda.reader.internal.llrp.gen2.Gen2Access;
import org.nifuda.reader.internal.llrp.gen2.Gen2Field;
import org.nifuda.reader.internal.llrp.spec.RadioOptions;
import org.nifuda.reader.internal.llrp.wire.Tracer;

/** An LLRP reader, across any number of connections. */
final class LlrpReader implements TagReader, Gen2Access.Gateway {
  private final LlrpSettings settings;
  private final Clock clock;
  private final Notifier notifier;
  private final @Nullable Tracer tracer;
  private final Antennas antennas;
  private final Watching watching = new Watching();
  private final Transport transport;
  private final Reconnection reconnection;
  private final AtomicReference<@Nullable Connection> connection = new AtomicReference<>();
  // Held for the length of an operation, so close() must not need it.
  private final Object busy = new Object();

  LlrpReader(LlrpSettings settings, ReaderListener listener, Clock clock) {
    this.settings = settings;
    this.clock = clock;
    notifier = new Notifier(listener);
    tracer = listener.traces() ? new Tracer(notifier, clock) : null;
    antennas = new Antennas(notifier);
    transport = new Transport(settings);
    reconnection = new Reconnection(settings.name(), notifier);
  }

  /** Makes the first connection. */
  void connect() throws ReaderException {
    connect(Objects.requireNonNullElse(settings.dialIn(), Duration.ZERO));
  }

  private void connect(Duration callerWait) throws ReaderException {
    Connection fresh =
        new Connection(transport.connect(callerWait), settings, notifier, antennas, tracer, clock);
    fresh.open();
    connection.set(fresh);
    if (reconnection.isClosed()) {
      fresh.close();
    }
  }

  @Override
  public String address() {
    return settings.name();
  }

  @Override
  public Map<String, String> info() throws ReaderException {
    synchronized (busy) {
      Connection.Ready ready = ready();
      return ReaderFacts.of(ready.ports(), ready.extensions());
    }
  }

  @Override
  public List<Tag> inventory(BooleanSupplier hurry) throws ReaderException {
    return scan(true, hurry);
  }

  @Override
  public List<Tag> sweep(BooleanSupplier hurry) throws ReaderException {
    return scan(false, hurry);
  }

  private List<Tag> scan(boolean complete, BooleanSupplier hurry) throws ReaderException {
    synchronized (busy) {
      watching.requireOff();
      Gen2Field field = ready().field();
      current().looked();
      RadioOptions radio = settings.radio();
      List<Tag> tags =
          complete
              ? field.inventory(radio.filter(), settings.expert(), hurry)
              : field.sweep(radio.session(), radio.filter(), settings.expert(), hurry);
      reconnection.worked();
      return tags;
    }
  }

  @Override
  public void watch(Consumer<List<TagRead>> listener, BooleanSupplier stop) throws ReaderException {
    synchronized (busy) {
      watching.run(() -> current().watch(listener.andThen(reads -> reconnection.worked()), stop));
    }
  }

  @Override
  public TagAccess access(Tag tag) {
    return new Gen2Access(this, tag);
  }

  @Override
  public <T> T exclusively(Gen2Access.Work<T> work) throws TagException, ReaderException {
    synchronized (busy) {
      watching.requireOff();
      return work.on(ready().field());
    }
  }

  @Override
  public Map<Integer, Boolean> inputs() throws ReaderException {
    synchronized (busy) {
      Ports ports = ready().ports();
      for (int port = 1; port <= ports.capabilities().inputs(); port++) {
        ports.enableInput(port);
      }
      return ports.inputs();
    }
  }

  @Override
  public void setOutput(int port, boolean high) throws ReaderException {
    synchronized (busy) {
      ready().ports().setOutput(port, high);
    }
  }

  @Override
  public boolean awaitReady(Duration limit) throws ReaderException {
    Deadline deadline = Deadline.after(limit);
    synchronized (busy) {
      if (!settings.reconnect() && !isConnected()) {
        ready();
      }
      return reconnection.await(deadline, this::isConnected, () -> connect(Duration.ZERO))
          && current().awaitTrigger(deadline);
    }
  }

  @Override
  public boolean isConnected() {
    Connection current = connection.get();
    return current != null && current.isUp();
  }

  private Connection.Ready ready() throws ReaderException {
    return current().ready();
  }

  private Connection current() throws ReaderException {
    reconnection.requireOpen();
    return Objects.requireNonNull(connection.get());
  }

  @Override
  public void close() {
    reconnection.close();
    Connection last = connection.get();
    if (last != null) {
      last.close();
    }
    transport.close();
    notifier.close();
  }
}
