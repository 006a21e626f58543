package org.nifuda.emulator.internal.port;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.net.Loop;
import org.nifuda.tagformat.Octets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A pty behind a symbolic link, which keeps its name when the reader is plugged in again. */
public final class PtyPort implements Port {
  private static final Logger LOG = LoggerFactory.getLogger(PtyPort.class);
  private static final int MOST_UNSENT = 1 << 20;
  private static final Duration RETRY = Duration.ofMillis(5);

  private final Loop loop;
  private final Optional<Path> named;
  private @Nullable Path folder;
  private @Nullable Session session;

  /** Makes the link where it is named, or else in a temporary folder. */
  public PtyPort(Loop loop, Optional<Path> link) {
    this.loop = loop;
    named = link.map(Path::toAbsolutePath);
  }

  @Override
  public void open(int baud, Consumer<Octets> receiver) throws IOException {
    Pty pty = Pty.open(baud);
    try {
      if (named.isEmpty() && folder == null) {
        folder = Files.createTempDirectory("nifuda-");
      }
      Files.createSymbolicLink(link(), pty.slave());
    } catch (IOException e) {
      pty.close();
      String cause =
          e instanceof FileAlreadyExistsException
              ? "it exists"
              : e instanceof NoSuchFileException ? "no such folder" : e.toString();
      throw new IOException(
          "cannot make the link " + named.map(Path::toString).orElse("to a pty") + ": " + cause, e);
    }
    session = new Session(pty, receiver);
  }

  @Override
  public void write(Octets octets) {
    if (session != null) {
      session.write(octets);
    }
  }

  @Override
  public OptionalInt clientBaud() {
    return session == null ? OptionalInt.empty() : OptionalInt.of(session.pty.baud());
  }

  @Override
  public void shut() {
    if (session != null) {
      // The link first: the system may give the pty's number to another program at once.
      delete(link());
      session.end();
      session = null;
    }
  }

  @Override
  public void release() {
    if (folder != null) {
      delete(folder);
    }
  }

  @Override
  public String address() {
    return ":" + link();
  }

  private Path link() {
    return folder == null ? named.orElseThrow() : folder.resolve("tty");
  }

  private static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      LOG.warn("Cannot remove {}: {}", path, e.toString());
    }
  }

  /**
   * One pty. Netty cannot wait on it, so a thread does that, and leaves the reading to the loop.
   */
  private final class Session {
    private final Pty pty;
    private final Consumer<Octets> receiver;
    private final Semaphore taken = new Semaphore(0);
    private final Thread watcher;
    private Octets unsent = Octets.EMPTY;
    private boolean ended;

    Session(Pty pty, Consumer<Octets> receiver) {
      this.pty = pty;
      this.receiver = receiver;
      watcher = Loop.startHelper(this::watch);
    }

    void write(Octets octets) {
      boolean idle = unsent.length() == 0;
      if (unsent.length() < MOST_UNSENT) {
        unsent = unsent.concat(octets);
      }
      if (idle) {
        flush();
      }
    }

    void end() {
      ended = true;
      pty.stopWaiting();
      taken.release();
      Loop.join(watcher);
      pty.close();
    }

    private void watch() {
      while (pty.awaitInput()) {
        loop.events().execute(this::read);
        taken.acquireUninterruptibly();
      }
    }

    private void read() {
      Octets octets = ended ? Octets.EMPTY : pty.read();
      taken.release();
      if (octets.length() > 0) {
        receiver.accept(octets);
      }
    }

    private void flush() {
      if (!ended) {
        unsent = unsent.slice(pty.write(unsent), unsent.length());
        if (unsent.length() > 0) {
          loop.later(RETRY, this::flush);
        }
      }
    }
  }
}
