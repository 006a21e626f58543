package org.nifuda.emulator.internal.reader;

import io.netty.util.concurrent.EventExecutor;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.wire.Frame;

/**
 * An LLRP reader, less its sockets: the parts, and the ways in. What changes it must run on its
 * event loop; what only asks may run anywhere.
 */
public final class Reader {
  /** The least rest between two passes over the antennas. */
  static final Duration PAUSE = Duration.ofMillis(10);

  final Setup setup;
  final ReaderClock clock;
  final Ports ports = new Ports();
  final Config config;
  final Capabilities capabilities;
  final Outbox outbox;
  final Events events;
  final Reports reports;
  final Tuner tuner;
  final AccessSpecs accessSpecs;
  final RoSpecs roSpecs;
  final Connections connections;
  final Keepalives keepalives;
  final Faults faults;
  final Air air;
  final AtomicLong userMemoryReads = new AtomicLong();

  /** Decides the order in which tags answer. */
  final Random slots;

  private final EventExecutor loop;
  private final MessageLog log = new MessageLog();
  private final Timers timers;
  private int boots;

  public Reader(Setup setup, EventExecutor loop) {
    this.setup = setup;
    this.loop = loop;
    ReaderModel model = setup.model();
    clock = new ReaderClock(setup);
    config = new Config(model, ports);
    capabilities = new Capabilities(setup);
    outbox = new Outbox(model, config);
    events = new Events(clock, config, outbox);
    reports = new Reports(setup, outbox, events);
    tuner = new Tuner(model.radio().channels(), events);
    accessSpecs = new AccessSpecs(model, config);
    roSpecs = new RoSpecs(this, model, config);
    connections = new Connections(this);
    keepalives = new Keepalives(this);
    faults = new Faults(this, setup.seed());
    air = new Air(loop.ticker().nanoTime());
    slots = new Random(setup.seed());
    timers = new Timers(loop);
  }

  public void opened(Link link) {
    connections.opened(link);
  }

  public void closed(Link link) {
    connections.closed(link);
  }

  public void received(Link link, Frame frame) {
    link.hear(
        () -> {
          if (connections.isCurrent(link)) {
            log.add(frame);
            faults.deliver(link, frame);
          }
        });
  }

  /** Gives up on a link whose next message cannot be found. */
  public void framingLost(Link link) {
    connections.hangUp(link);
  }

  public void shutDown() {
    connections.hangUp();
    roSpecs.clear();
  }

  /** Runs a task on the reader's thread after a time. */
  public void later(Duration delay, Runnable task) {
    timers.after(delay, task);
  }

  /** Runs a task once a first client has been admitted. */
  @SuppressWarnings("FutureReturnValueIgnored") // The timer reports what the task throws.
  public void afterFirstClient(Runnable task) {
    connections.firstClient().thenRun(() -> later(Duration.ZERO, task));
  }

  public Faults faults() {
    return faults;
  }

  /** Returns whether the reader is up, and has no client. */
  public boolean isFree() {
    return connections.isFree();
  }

  public void setAntennaConnected(int antenna, boolean connected) {
    if (ports.setAntennaConnected(antenna, connected)) {
      events.antenna(antenna, connected);
    }
  }

  public void setInput(int port, boolean high) {
    if (ports.setInput(port, high) && config.isInputEnabled(port)) {
      events.gpi(port, high);
      roSpecs.gpiChanged(port, high);
    }
  }

  public ReaderModel model() {
    return setup.model();
  }

  public Ports ports() {
    return ports;
  }

  public MessageLog log() {
    return log;
  }

  public List<Long> roSpecIds() {
    return roSpecs.ids();
  }

  public List<Long> accessSpecIds() {
    return accessSpecs.ids();
  }

  public long readsReported() {
    return reports.reported();
  }

  public Duration airTimeUsed() {
    return air.used();
  }

  public long userMemoryReads() {
    return userMemoryReads.get();
  }

  public boolean isConnected() {
    return connections.isConnected();
  }

  void reboot(Duration downtime) {
    boots++;
    connections.goDown(downtime);
    roSpecs.clear();
    accessSpecs.clear();
    config.reset();
    reports.clear();
    outbox.clear();
    clock.boot();
  }

  /** Goes on with an inventory after a rest, once the client has caught up with its reading. */
  void rest(Timers owner, Duration time, Runnable next) {
    owner.after(
        time.compareTo(PAUSE) > 0 ? time : PAUSE,
        () -> {
          if (outbox.isCongested()) {
            rest(owner, PAUSE, next);
          } else {
            next.run();
          }
        });
  }

  int boots() {
    return boots;
  }

  Timers newTimers() {
    return new Timers(loop);
  }

  /** Returns the time by which timers run, which a wrong {@link Clock} does not disturb. */
  long nanoTime() {
    return loop.ticker().nanoTime();
  }
}
