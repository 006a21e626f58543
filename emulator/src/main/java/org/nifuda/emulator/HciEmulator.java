package org.nifuda.emulator;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.Checks;
import org.nifuda.emulator.internal.control.HciView;
import org.nifuda.emulator.internal.control.HttpControl;
import org.nifuda.emulator.internal.hci.Controller;
import org.nifuda.emulator.internal.net.Loop;
import org.nifuda.emulator.internal.port.Port;
import org.nifuda.emulator.internal.port.PtyPort;
import org.nifuda.emulator.internal.port.TcpPort;
import org.nifuda.emulator.internal.scenario.HciStage;
import org.nifuda.emulator.internal.scenario.Script;
import org.nifuda.emulator.internal.scenario.Settings;
import org.nifuda.tagformat.Octets;

/**
 * A Bluetooth LE controller that speaks HCI on a real pty or TCP port, with markers and sensors in
 * range. It is safe to use from any thread.
 *
 * <pre>{@code
 * try (HciEmulator emulator = HciEmulator.builder().start()) {
 *   emulator.field().add(BleDevice.of(BleDevice.Kind.MARKER, 1));
 *   // Connect the code under test to emulator.address().
 * }
 * }</pre>
 */
public final class HciEmulator implements AutoCloseable {
  private final HciProfile profile;
  private final BleField field = new BleField();
  private final Loop loop = new Loop();
  private final Controller controller;
  private volatile String address = "";
  private volatile Optional<String> controlAddress = Optional.empty();

  private HciEmulator(Builder builder) {
    profile = builder.profile;
    controller =
        new Controller(profile, builder.baud, field::broadcasters, builder.port.apply(loop), loop);
  }

  private void open(Builder builder) throws IOException {
    HciStage stage = new HciStage();
    Optional<Script<HciEmulator>> script =
        Optional.ofNullable(builder.scenario).map(given -> Script.read(given.document(), stage));
    loop.runOpening(
        () -> {
          controller.plug();
          address = controller.address();
          script.ifPresent(scene -> scene.play(this, controller::afterFirstScan, loop::later));
        });
    if (builder.controlPort != null) {
      controlAddress =
          Optional.of(
              HttpControl.listen(loop, builder.controlPort, new HciView(this, controller), stage));
    }
  }

  /** Returns a builder of an extended controller on a free loopback port, with nothing in range. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns where a client finds it: {@code hci:/tmp/x/tty} or {@code hci+tcp://127.0.0.1:4711}.
   */
  public String address() {
    return address;
  }

  /** Returns where the HTTP control is, if it was asked for. */
  public Optional<String> controlAddress() {
    return controlAddress;
  }

  /** Returns the kind of controller. */
  public HciProfile profile() {
    return profile;
  }

  /** Returns what is in range. */
  public BleField field() {
    return field;
  }

  /** Returns whether a client has it scanning. */
  public boolean isScanning() {
    return controller.isScanning();
  }

  /** Pulls the cable, as {@link HfEmulator#unplug} does. */
  public void unplug() {
    loop.run(controller::unplug);
  }

  /**
   * Puts the cable back, if it is out. The address is the same.
   *
   * @throws java.io.UncheckedIOException if something else has taken that address
   */
  public void plug() {
    loop.run(controller::plug);
  }

  /** Makes it forget its settings and stop scanning, unannounced, while the line stays open. */
  public void restart() {
    loop.run(controller::restart);
  }

  /** Makes it deaf and mute, with the line open, until it is restarted or unplugged. */
  public void hang() {
    loop.run(controller::hang);
  }

  /** Returns the last 10,000 commands as they were on the line, oldest first. */
  public List<Octets> received() {
    return controller.log().all();
  }

  /** Unplugs the controller for good, removes what it made, and ends its threads. */
  @Override
  public void close() {
    loop.close(controller::shutDown);
  }

  /** The settings of an emulator. */
  public static final class Builder {
    private HciProfile profile = HciProfile.HCI_EXTENDED;
    private Function<Loop, Port> port = loop -> new TcpPort(loop, 0);
    private int baud = Controller.USUAL_BAUD;
    private @Nullable Integer controlPort;
    private @Nullable Scenario scenario;

    private Builder() {}

    /** Sets the kind of controller. */
    public Builder profile(HciProfile profile) {
      this.profile = profile;
      return this;
    }

    /** Serves on a port of 127.0.0.1. The default, 0, picks a free one. */
    public Builder port(int port) {
      Checks.requirePort(port);
      this.port = loop -> new TcpPort(loop, port);
      return this;
    }

    /** Serves on a pty, through a link in a new temporary folder. It needs Linux. */
    public Builder pty() {
      port = loop -> new PtyPort(loop, Optional.empty());
      return this;
    }

    /** Sets the line speed in place of 115200. On a pty it hears nothing sent at another. */
    public Builder baud(int baud) {
      this.baud = Checks.requireBaud(baud);
      return this;
    }

    /**
     * Plays a scenario. Its settings replace those made so far, and later calls replace its.
     *
     * @throws IllegalArgumentException if it is for an RFID reader
     */
    public Builder scenario(Scenario scenario) {
      Settings.configure(scenario.document(), this);
      this.scenario = scenario;
      return this;
    }

    /** Turns on the HTTP control, on a port of 127.0.0.1; 0 picks a free one. */
    public Builder controlPort(int port) {
      controlPort = Checks.requirePort(port);
      return this;
    }

    /**
     * Starts the emulator.
     *
     * @throws IOException if the port is in use, or the system has no ptys
     */
    public HciEmulator start() throws IOException {
      HciEmulator emulator = new HciEmulator(this);
      try {
        emulator.open(this);
      } catch (IOException | RuntimeException e) {
        emulator.close();
        throw e;
      }
      return emulator;
    }
  }
}
