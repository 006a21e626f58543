package org.nifuda.reader.internal.serial.line;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Waits;
import org.nifuda.tagformat.Octets;

/** One opening of a port. A thread of its own reads, so that every wait can end on time. */
public final class Line implements AutoCloseable {
  /** A silence this long ends whatever was being sent. USB adapters hold octets for 16 ms. */
  private static final Duration QUIET = Duration.ofMillis(50);

  private static final int MOST_OCTETS = 64 * 1024;

  private final LineSettings settings;
  private final Port port;
  private final Observer observer;
  private final BlockingQueue<Octets> chunks = new ArrayBlockingQueue<>(4096);
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Thread pump = new Thread(this::pump, "nifuda-serial");
  private final AtomicReference<@Nullable ReaderException> end = new AtomicReference<>();
  private long heard;

  /** Hears what passes. */
  public interface Observer {
    /** Called for each request, and for all that came in reply to it. */
    void passed(boolean sent, String what, Octets octets);

    /** Called once if the line breaks. */
    void lost(String why);
  }

  private Line(LineSettings settings, Port port, Observer observer) {
    this.settings = settings;
    this.port = port;
    this.observer = observer;
  }

  /** Opens the port that {@code settings} name. */
  public static Line open(LineSettings settings, Observer observer) throws ReaderException {
    InetSocketAddress server = settings.server();
    Line line =
        new Line(
            settings,
            server == null
                ? DevicePort.open(settings.device(), settings.format())
                : TcpPort.open(server, settings.name()),
            observer);
    line.pump.setDaemon(true);
    line.pump.start();
    return line;
  }

  private void pump() {
    byte[] buffer = new byte[1024];
    try (port) {
      while (isUp()) {
        int count = port.read(buffer);
        // What does not fit is a flood, and no reply.
        if (count > 0 && !chunks.offer(Octets.copyOfRange(buffer, 0, count))) {
          chunks.clear();
        }
      }
    } catch (IOException e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  /** Returns what the address said of the line. */
  public LineSettings settings() {
    return settings;
  }

  /** Returns whether the line is neither broken nor closed. */
  public boolean isUp() {
    return end.get() == null;
  }

  /** Returns the number of octets that have been taken from the line. */
  public long heard() {
    return heard;
  }

  /** Sends a request, which {@code what} names in a trace. */
  public void send(String what, Octets request) throws ReaderException {
    requireUp();
    observer.passed(true, what, request);
    try {
      port.write(request.toByteArray());
    } catch (IOException e) {
      throw fail(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the reply, or nothing if it is spoilt or has not come within {@code patience}. */
  public <T> Optional<T> receive(Framing<T> framing, Duration patience) throws ReaderException {
    Deadline deadline = Deadline.after(patience);
    Octets received = Octets.EMPTY;
    Framing.Scan<T> scan = Framing.Scan.more();
    boolean late = false;
    while (scan.reply() == null && !scan.spoilt() && !late && received.length() < MOST_OCTETS) {
      late = deadline.hasPassed();
      Octets chunk = late ? take() : Waits.poll(chunks, Deadline.after(QUIET)).orElse(Octets.EMPTY);
      heard += late ? 0 : chunk.length();
      if (chunk.length() == 0) {
        requireUp();
      }
      received = received.concat(chunk);
      if (received.length() > 0) {
        scan = framing.scan(received, chunk.length() == 0);
      }
    }
    observer.passed(
        false,
        scan.reply() != null ? "reply" : received.length() == 0 ? "no reply" : "garbled",
        received);
    return Optional.ofNullable(scan.reply());
  }

  /** Takes what has come unasked, without waiting. */
  public Octets take() {
    List<Octets> waiting = new ArrayList<>();
    chunks.drainTo(waiting);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    waiting.forEach(chunk -> all.writeBytes(chunk.toByteArray()));
    heard += all.size();
    return Octets.of(all.toByteArray());
  }

  /** Leaves the line idle for so long. */
  public void pause(Duration time) throws ReaderException {
    if (Waits.on(() -> ended.await(time.toNanos(), TimeUnit.NANOSECONDS))) {
      requireUp();
    }
  }

  /** Gives the line up, and returns the exception that says so. */
  public ReaderException fail(String why) {
    ReaderException lost =
        new ReaderException(
            Reason.LINK_LOST, "the link to " + settings.name() + " was lost: " + why);
    if (finish(lost)) {
      observer.lost(String.valueOf(lost.getMessage()));
    }
    return Objects.requireNonNull(end.get());
  }

  /** Throws what ended the line, if anything has. */
  public void requireUp() throws ReaderException {
    ReaderException why = end.get();
    if (why != null) {
      throw new ReaderException(why.reason(), String.valueOf(why.getMessage()));
    }
  }

  private boolean finish(ReaderException why) {
    boolean first = end.compareAndSet(null, why);
    ended.countDown();
    return first;
  }

  /** Returns once the port is free for another program. */
  @Override
  public void close() {
    finish(new ReaderException(Reason.CLOSED, settings.name() + " is closed"));
    boolean interrupted = Thread.interrupted();
    try {
      pump.join(2000);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
