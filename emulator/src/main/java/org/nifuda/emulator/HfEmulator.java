package org.nifuda.emulator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.Checks;
import org.nifuda.emulator.internal.control.HfView;
import org.nifuda.emulator.internal.control.HttpControl;
import org.nifuda.emulator.internal.net.Loop;
import org.nifuda.emulator.internal.port.Port;
import org.nifuda.emulator.internal.port.PtyPort;
import org.nifuda.emulator.internal.port.TcpPort;
import org.nifuda.emulator.internal.scenario.HfStage;
import org.nifuda.emulator.internal.scenario.Script;
import org.nifuda.emulator.internal.scenario.Settings;
import org.nifuda.emulator.internal.serial.Device;
import org.nifuda.tagformat.Octets;

/**
 * An ISO/IEC 15693 reader on a real pty or TCP port, with tags in its field. It is safe to use from
 * any thread.
 *
 * <pre>{@code
 * try (HfEmulator emulator = HfEmulator.builder(HfProfile.CR95HF).start()) {
 *   emulator.field().add(HfTag.of(HfChip.ICODE_SLIX, 1));
 *   // Connect the code under test to emulator.address().
 * }
 * }</pre>
 */
public final class HfEmulator implements AutoCloseable {
  private final HfProfile profile;
  private final HfField field = new HfField();
  private final Loop loop = new Loop();
  private final Device device;
  private volatile String address = "";
  private volatile Optional<String> controlAddress = Optional.empty();

  private HfEmulator(Builder builder) {
    profile = builder.profile;
    device =
        new Device(
            profile, builder.baud, builder.seed, field.vicinity(), builder.port.apply(loop), loop);
  }

  private void open(Builder builder) throws IOException {
    HfStage stage = new HfStage();
    Optional<Script<HfEmulator>> script =
        Optional.ofNullable(builder.scenario).map(given -> Script.read(given.document(), stage));
    loop.runOpening(
        () -> {
          device.plug();
          address = device.address();
          script.ifPresent(scene -> scene.play(this, device::afterFirstRequest, loop::later));
        });
    if (builder.controlPort != null) {
      controlAddress =
          Optional.of(
              HttpControl.listen(loop, builder.controlPort, new HfView(this, device), stage));
    }
  }

  /** Returns a builder of a reader on a free loopback port, with no tags. */
  public static Builder builder(HfProfile profile) {
    return new Builder(profile);
  }

  /**
   * Returns where a client finds the reader, such as {@code feig:/tmp/x/tty} or {@code
   * cr95hf+tcp://127.0.0.1:4711}.
   */
  public String address() {
    return address;
  }

  /** Returns where the HTTP control is, if it was asked for. */
  public Optional<String> controlAddress() {
    return controlAddress;
  }

  /** Returns the reader that is imitated. */
  public HfProfile profile() {
    return profile;
  }

  /** Returns the field. */
  public HfField field() {
    return field;
  }

  /** Brings on a fault, which is in force when this returns. */
  public void inject(HfFault fault) {
    loop.run(() -> device.inject(fault));
  }

  /** Ends or calls off every fault that equals this one. */
  public void clear(HfFault fault) {
    loop.run(() -> device.clear(fault::equals));
  }

  /** Ends or calls off every fault. */
  public void clearFaults() {
    loop.run(() -> device.clear(fault -> true));
  }

  /**
   * Pulls the cable. A pty closes and its link goes; a socket closes and new ones are refused. The
   * reader loses its power, and with it the field, its settings and half a request.
   */
  public void unplug() {
    loop.run(device::unplug);
  }

  /**
   * Puts the cable back, if it is out. The address is the same.
   *
   * @throws UncheckedIOException if something else has taken that address
   */
  public void plug() {
    loop.run(device::plug);
  }

  /** Returns the last 10,000 complete requests as they were on the line, oldest first. */
  public List<Octets> received() {
    return device.log().all();
  }

  /** Returns the number of complete requests so far. */
  public long requestCount() {
    return device.log().count();
  }

  /** Unplugs the reader for good, removes what it made, and ends its threads. */
  @Override
  public void close() {
    loop.close(device::shutDown);
  }

  /** The settings of an emulator. */
  public static final class Builder {
    private final HfProfile profile;
    private Function<Loop, Port> port = loop -> new TcpPort(loop, 0);
    private @Nullable Integer baud;
    private @Nullable Integer controlPort;
    private @Nullable Scenario scenario;
    private long seed;

    private Builder(HfProfile profile) {
      this.profile = profile;
    }

    /** Serves on a port of 127.0.0.1, as a serial server does. The default, 0, picks a free one. */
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

    /** Serves on a pty, through a link of this name, which must not exist. It needs Linux. */
    public Builder pty(Path link) {
      port = loop -> new PtyPort(loop, Optional.of(link));
      return this;
    }

    /**
     * Sets the reader's line speed in place of its protocol's usual one. On a pty it hears nothing
     * that a client sends at another.
     */
    public Builder baud(int baud) {
      this.baud = Checks.requireBaud(baud);
      return this;
    }

    /** Sets the seed of everything that happens by chance. The default is 0. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /**
     * Plays a scenario for any HF profile, on this builder's. Its other settings replace those made
     * so far, and later calls replace its.
     *
     * @throws IllegalArgumentException if it is for an LLRP reader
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
     * @throws IOException if the port or the link's name is in use, or the system has no ptys
     */
    public HfEmulator start() throws IOException {
      HfEmulator emulator = new HfEmulator(this);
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
