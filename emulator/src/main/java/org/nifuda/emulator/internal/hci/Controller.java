package org.nifuda.emulator.internal.hci;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.HciProfile;
import org.nifuda.emulator.internal.iso15693.Bytes;
import org.nifuda.emulator.internal.net.Loop;
import org.nifuda.emulator.internal.port.Port;
import org.nifuda.emulator.internal.serial.RequestLog;
import org.nifuda.tagformat.Octets;

/** A controller and its cable. All but the log and the two flags is for the emulator's thread. */
public final class Controller {
  public static final int USUAL_BAUD = 115_200;

  private static final Duration TICK = Duration.ofMillis(10);
  private static final int COMMAND = 0x01;
  private static final int RESET = 0x0C03;

  private final HciProfile profile;
  private final int baud;
  private final Supplier<List<Broadcaster>> field;
  private final Port port;
  private final Loop loop;
  private final RequestLog log = new RequestLog();
  private LinkManager link;
  private Octets partial = Octets.EMPTY;
  private @Nullable Runnable afterFirstScan;
  private @Nullable Future<?> tick;
  private boolean hung;
  private volatile boolean plugged;
  private volatile boolean scanning;

  public Controller(
      HciProfile profile, int baud, Supplier<List<Broadcaster>> field, Port port, Loop loop) {
    this.profile = profile;
    this.baud = baud;
    this.field = field;
    this.port = port;
    this.loop = loop;
    link = new LinkManager(profile);
  }

  /** Returns the controller's address. It must be plugged in. */
  public String address() {
    return "hci"
        + port.address()
        + (baud != USUAL_BAUD && port.clientBaud().isPresent() ? "?baud=" + baud : "");
  }

  public RequestLog log() {
    return log;
  }

  public boolean isPlugged() {
    return plugged;
  }

  public boolean isScanning() {
    return scanning;
  }

  public void afterFirstScan(Runnable task) {
    afterFirstScan = task;
  }

  public void plug() {
    if (!plugged) {
      port.openUnchecked(baud, this::receive);
      plugged = true;
    }
  }

  public void unplug() {
    if (plugged) {
      plugged = false;
      restart();
      port.shut();
    }
  }

  public void shutDown() {
    unplug();
    port.release();
  }

  /** Starts afresh, and tells nobody. */
  public void restart() {
    hung = false;
    partial = Octets.EMPTY;
    link = new LinkManager(profile);
    followLink();
  }

  public void hang() {
    restart();
    hung = true;
  }

  /** A command is 01, opcode 2, length and parameters. Other octets are skipped. */
  private void receive(Octets octets) {
    if (hung || !port.hears(baud)) {
      return;
    }
    for (int i = 0; i < octets.length(); i++) {
      if (partial.length() > 0 || octets.get(i) == COMMAND) {
        partial = partial.concat(octets.slice(i, i + 1));
      }
      if (partial.length() >= 4 && partial.length() == 4 + partial.get(3)) {
        Octets command = partial;
        partial = Octets.EMPTY;
        serve(command);
      }
    }
  }

  private void serve(Octets command) {
    log.add(command);
    int opcode = command.get(1) | command.get(2) << 8;
    if (opcode == RESET) {
      link = new LinkManager(profile);
    }
    Octets answer =
        opcode == RESET ? Bytes.of(0) : link.answer(opcode, command.slice(4, command.length()));
    followLink();
    // Command Complete, with leave to send one more.
    port.write(
        Bytes.of(0x04, 0x0E, 3 + answer.length(), 1).concat(command.slice(1, 3)).concat(answer));
  }

  private void followLink() {
    if (link.isScanning() == scanning) {
      return;
    }
    scanning = link.isScanning();
    if (tick != null) {
      tick.cancel(false);
    }
    if (scanning) {
      field.get().forEach(Broadcaster::sendSoon);
      tick = loop.later(TICK, this::listen);
      if (afterFirstScan != null) {
        afterFirstScan.run();
        afterFirstScan = null;
      }
    }
  }

  private void listen() {
    tick = loop.later(TICK, this::listen);
    long now = System.nanoTime();
    Octets events =
        link.report(field.get().stream().flatMap(device -> device.due(now).stream()).toList());
    if (events.length() > 0) {
      port.write(events);
    }
  }
}
