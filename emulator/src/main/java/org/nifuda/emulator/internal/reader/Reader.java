package org.nifuda.emulator.internal.reader;

import io.netty.util.concurrent.EventExecutor;
import java.util.List;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.wire.Frame;

/**
 * An LLRP reader, less its sockets: the parts, and the ways in. What changes it must run on its
 * event loop; what only asks may run anywhere.
 */
public final class Reader {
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

  private final EventExecutor loop;
  private final MessageLog log = new MessageLog();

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
  }

  public void opened(Link link) {
    connections.opened(link);
  }

  public void closed(Link link) {
    connections.closed(link);
  }

  public void received(Link link, Frame frame) {
    if (connections.isCurrent(link)) {
      log.add(frame);
      new Exchange(this, link, frame).run();
    }
  }

  /** Gives up on a link whose next message cannot be found. */
  public void framingLost(Link link) {
    connections.hangUp(link);
  }

  public void shutDown() {
    connections.hangUp();
    roSpecs.clear();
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

  public boolean isConnected() {
    return connections.isConnected();
  }

  Timers newTimers() {
    return new Timers(loop);
  }

  /** Returns the time by which timers run, which a wrong {@link Clock} does not disturb. */
  long nanoTime() {
    return loop.ticker().nanoTime();
  }
}
