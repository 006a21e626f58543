package org.nifuda.emulator;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.model.ReaderModels;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.net.Server;
import org.nifuda.emulator.internal.reader.Setup;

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
  private final int port;

  private LlrpEmulator(Builder builder) throws IOException {
    profile = builder.profile;
    ReaderModel model = ReaderModels.of(profile);
    fields = Stream.generate(Field::new).limit(profile.antennas()).toList();
    server =
        new Server(
            new Setup(
                model,
                builder.clock,
                model.has(Trait.UTC_CLOCK),
                66_000,
                fields.stream().map(Field::population).toList()));
    try {
      port = server.listen(new InetSocketAddress(NetUtil.LOCALHOST4, builder.port));
    } catch (IOException e) {
      server.close();
      throw e;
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
    return "llrp://127.0.0.1:" + port;
  }

  /** Returns the TCP port. */
  public int port() {
    return port;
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

  /** Forgets the messages received so far. */
  public void clearReceived() {
    server.reader().log().clear();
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
    private Clock clock = Clock.systemUTC();

    private Builder() {}

    /** Sets the TCP port. The default, 0, picks a free one. */
    public Builder port(int port) {
      if (port < 0 || port > 0xFFFF) {
        throw new IllegalArgumentException("a port is from 0 to 65535, not " + port);
      }
      this.port = port;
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

    /**
     * Starts the emulator.
     *
     * @throws IOException if the port is in use
     */
    public LlrpEmulator start() throws IOException {
      return new LlrpEmulator(this);
    }
  }
}
