package org.nifuda.emulator;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.Checks;
import org.nifuda.emulator.internal.control.HttpControl;
import org.nifuda.emulator.internal.control.LlrpView;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.ReaderModels;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.net.Server;
import org.nifuda.emulator.internal.reader.Setup;
import org.nifuda.emulator.internal.scenario.LlrpStage;
import org.nifuda.emulator.internal.scenario.Script;
import org.nifuda.emulator.internal.scenario.Settings;
import org.nifuda.emulator.internal.tls.Credentials;
import org.nifuda.emulator.internal.wire.MessageType;

/**
 * An LLRP reader on a real TCP port, with Gen2 tags in front of its antennas. It is safe to use
 * from any thread.
 *
 * <pre>{@code
 * try (LlrpEmulator emulator = LlrpEmulator.start()) {
 *   emulator.field().add(Gen2Tag.of(Chip.MONZA_4QT, 1));
 *   // Connect the code under test to emulator.address().
 * }
 * }</pre>
 */
public final class LlrpEmulator implements AutoCloseable {
  private final Profile profile;
  private final List<Field> fields;
  private final Server server;
  private volatile URI address = URI.create("llrp://127.0.0.1");
  private volatile Optional<String> controlAddress = Optional.empty();

  private LlrpEmulator(Builder builder) {
    profile = builder.profile;
    ReaderModel model = ReaderModels.of(profile);
    fields = Stream.generate(Field::new).limit(profile.antennas()).toList();
    server =
        new Server(
            new Setup(
                model,
                builder.clock,
                model.has(Trait.UTC_CLOCK) && !builder.uptimeOnly,
                builder.reportBuffer,
                builder.airTime,
                builder.seed,
                builder.terseReports,
                fields.stream().map(Field::population).toList()));
  }

  private void open(Builder builder) throws IOException {
    LlrpStage stage = new LlrpStage(profile);
    if (builder.scenario != null) {
      Script<LlrpEmulator> script = Script.read(builder.scenario.document(), stage);
      server.change(reader -> script.play(this, reader::afterFirstClient, reader::later));
    }
    Credentials tls = builder.tls == null ? null : builder.tls.credentials();
    int port =
        server.acceptClients(
            new InetSocketAddress(builder.host, builder.port),
            tls == null ? null : tls.accepting());
    InetAddress host = builder.host.isAnyLocalAddress() ? NetUtil.LOCALHOST4 : builder.host;
    address =
        URI.create(
            (tls == null ? "llrp://" : "llrps://")
                + NetUtil.toSocketAddressString(NetUtil.toAddressString(host), port));
    if (builder.controlPort != null) {
      controlAddress =
          Optional.of(
              HttpControl.listen(server.loop(), builder.controlPort, new LlrpView(this), stage));
    }
    if (builder.client != null) {
      server.dial(builder.client, tls == null ? null : tls.dialling());
    }
  }

  /** Starts a Speedway-like reader on a free loopback port, with no tags. */
  public static LlrpEmulator start() throws IOException {
    return builder().start();
  }

  /** Returns a builder with the settings of {@link #start}. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns where a client finds the reader, such as {@code llrp://127.0.0.1:5084}. */
  public String address() {
    return address.toString();
  }

  /** Returns the TCP port. */
  public int port() {
    return address.getPort();
  }

  /**
   * Returns where the HTTP control is, such as {@code http://127.0.0.1:5090}, if it was asked for.
   */
  public Optional<String> controlAddress() {
    return controlAddress;
  }

  /** Returns the reader that is imitated. */
  public Profile profile() {
    return profile;
  }

  /** Returns the field of antenna 1. */
  public Field field() {
    return field(1);
  }

  /** Returns the field of an antenna, counted from 1. */
  public Field field(int antenna) {
    return fields.get(existing("antenna", antenna, fields.size()) - 1);
  }

  /** Plugs an antenna in or unplugs it. All start plugged in. */
  public void setAntennaConnected(int antenna, boolean connected) {
    existing("antenna", antenna, fields.size());
    server.change(reader -> reader.setAntennaConnected(antenna, connected));
  }

  /** Drives an input, counted from 1. All start low. */
  public void setGpi(int port, boolean high) {
    existing("GPI", port, server.reader().model().device().gpios());
    server.change(reader -> reader.setInput(port, high));
  }

  /** Returns whether the client has set an output high, counted from 1. */
  public boolean gpo(int port) {
    return server
        .reader()
        .ports()
        .output(existing("GPO", port, server.reader().model().device().gpios()));
  }

  /** Brings on a fault, which is in force when this returns. */
  public void inject(Fault fault) {
    server.change(reader -> reader.faults().inject(fault));
  }

  /** Ends or calls off every fault that equals this one. */
  public void clear(Fault fault) {
    server.change(reader -> reader.faults().clear(fault));
  }

  /** Ends or calls off every fault. */
  public void clearFaults() {
    server.change(reader -> reader.faults().clearAll());
  }

  /** Returns the IDs of the ROSpecs that the reader holds now, oldest first. */
  public List<Long> roSpecIds() {
    return server.reader().roSpecIds();
  }

  /** Returns the IDs of the AccessSpecs that the reader holds now, oldest first. */
  public List<Long> accessSpecIds() {
    return server.reader().accessSpecIds();
  }

  /** Returns the messages received, oldest first: the last 10,000, or 16 MiB if that is fewer. */
  public List<ReceivedMessage> received() {
    return server.reader().log().all();
  }

  /**
   * Returns the first message of a name in {@link #received}, and waits for one if need be. The
   * reader may not have carried it out yet.
   *
   * @throws TimeoutException listing the names that did arrive
   */
  public ReceivedMessage awaitReceived(String name, Duration timeout)
      throws InterruptedException, TimeoutException {
    MessageType.requireName(name);
    return server
        .reader()
        .log()
        .await(name, timeout)
        .orElseThrow(
            () ->
                new TimeoutException(
                    "no %s within %d ms; received %s"
                        .formatted(
                            name,
                            timeout.toMillis(),
                            received().stream().map(ReceivedMessage::name).distinct().toList())));
  }

  /** Forgets the messages received so far. */
  public void clearReceived() {
    server.reader().log().clear();
  }

  /** Returns how many singulations the reports sent so far stand for, merged or not. */
  public long readsReported() {
    return server.reader().readsReported();
  }

  /** Returns how many Read commands for user memory tags have heard so far. */
  public long userMemoryReads() {
    return server.reader().userMemoryReads();
  }

  /** Returns the {@link AirTime} of all singulations and commands so far. */
  public Duration airTimeUsed() {
    return server.reader().airTimeUsed();
  }

  /** Returns whether the reader has a client. */
  public boolean isConnected() {
    return server.reader().isConnected();
  }

  /** Hangs up on the client, frees the port and ends the emulator's thread. */
  @Override
  public void close() {
    server.close();
  }

  private int existing(String kind, int number, int count) {
    if (number < 1 || number > count) {
      throw new IllegalArgumentException(
          "there is no %s %d: the %s profile has %d".formatted(kind, number, profile, count));
    }
    return number;
  }

  /** The settings of an emulator. */
  public static final class Builder {
    private Profile profile = Profile.SPEEDWAY;
    private int port;
    private InetAddress host = NetUtil.LOCALHOST4;
    private Clock clock = Clock.systemUTC();
    private boolean uptimeOnly;
    private boolean terseReports;
    private int reportBuffer = 66_000;
    private AirTime airTime = AirTime.NONE;
    private long seed;
    private @Nullable Tls tls;
    private @Nullable Scenario scenario;
    private @Nullable Integer controlPort;
    private @Nullable InetSocketAddress client;

    private Builder() {}

    /** Sets the TCP port. The default, 0, picks a free one. */
    public Builder port(int port) {
      this.port = Checks.requirePort(port);
      return this;
    }

    /** Turns on the HTTP control, on a port of 127.0.0.1; 0 picks a free one. */
    public Builder controlPort(int port) {
      controlPort = Checks.requirePort(port);
      return this;
    }

    /** Plays a scenario. Its settings replace those made so far, and later calls replace its. */
    public Builder scenario(Scenario scenario) {
      Settings.configure(scenario.document(), this);
      this.scenario = scenario;
      return this;
    }

    /** Sets the address to listen on. The default is 127.0.0.1. LLRP has no login. */
    public Builder host(InetAddress host) {
      this.host = host;
      return this;
    }

    /** Speaks TLS, and nothing else. */
    public Builder tls(Tls tls) {
      this.tls = tls;
      return this;
    }

    /** Also calls a client that listens, and again every 250 ms while the reader has none. */
    public Builder dial(InetSocketAddress client) {
      if (client.isUnresolved()) {
        throw new IllegalArgumentException(
            "cannot dial " + client.getHostString() + ": the host is unknown");
      }
      this.client = client;
      return this;
    }

    /** Sets the reader to imitate. The default is {@link Profile#SPEEDWAY}. */
    public Builder profile(Profile profile) {
      this.profile = profile;
      return this;
    }

    /**
     * Sets the clock behind timestamps and the fading of session flags. It may be wrong or stand
     * still: durations and keepalives do not use it.
     */
    public Builder clock(Clock clock) {
      this.clock = clock;
      return this;
    }

    /** Takes the UTC clock away, so that timestamps count from the last boot. */
    public Builder uptimeOnly() {
      uptimeOnly = true;
      return this;
    }

    /** Leaves out an antenna, RSSI or count that repeats the entry before it (LLRP 1.1, 14.2.3). */
    public Builder terseReports() {
      terseReports = true;
      return this;
    }

    /** Sets how many tag reports can wait unsent before some are lost. The default is 66,000. */
    public Builder reportBuffer(int tagReports) {
      if (tagReports < 1) {
        throw new IllegalArgumentException("a report buffer holds at least 1, not " + tagReports);
      }
      reportBuffer = tagReports;
      return this;
    }

    /** Makes the air take time. The default is {@link AirTime#NONE}. */
    public Builder airTime(AirTime airTime) {
      this.airTime = airTime;
      return this;
    }

    /** Sets the seed of everything that happens by chance. The default is 0. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /**
     * Starts the emulator.
     *
     * @throws IOException if a port is in use
     * @throws IllegalArgumentException if the scenario uses an antenna or input that the profile
     *     lacks
     */
    public LlrpEmulator start() throws IOException {
      LlrpEmulator emulator = new LlrpEmulator(this);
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
