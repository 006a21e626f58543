package org.nifuda.app.console;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.nifuda.reader.ReaderEvent;
import org.nifuda.reader.internal.Printable;
import org.nifuda.reader.internal.SmallFiles;

/** The command's surroundings: its two output streams, its environment, and the user's Ctrl-C. */
public final class Terminal {
  private static final String CLEAR_LINE = "\r\033[K";
  private static final int PROGRESS_COLUMNS = 78;
  private static final int LONGEST_SECRET = 1024;

  private final PrintWriter out;
  private final PrintWriter err;
  private final Map<String, String> environment;
  private final boolean live;
  private final CountDownLatch stop = new CountDownLatch(1);
  private String progress = "";

  /** Creates one. Progress is shown only if {@code live}, which means that a person is watching. */
  public Terminal(PrintWriter out, PrintWriter err, Map<String, String> environment, boolean live) {
    this.out = out;
    this.err = err;
    this.environment = environment;
    this.live = live;
  }

  /** Prints a line of the result. */
  public void print(String line) {
    write(out, line);
  }

  /** Prints a line for the person, on standard error. */
  public void note(String line) {
    write(err, Printable.of(line));
  }

  /** Tells the person what a reader has said. */
  public void note(ReaderEvent event) {
    note("Reader: " + event.message());
  }

  /** Shows a line that the next one replaces. An empty one removes it. */
  public synchronized void progress(String line) {
    if (live && !line.equals(progress)) {
      progress = line.substring(0, Math.min(line.length(), PROGRESS_COLUMNS));
      status(CLEAR_LINE + progress);
    }
  }

  private synchronized void write(PrintWriter stream, String line) {
    status(progress.isEmpty() ? "" : CLEAR_LINE);
    stream.println(line);
    stream.flush();
    status(progress);
  }

  private void status(String text) {
    err.print(text);
    err.flush();
  }

  /** Returns standard output. */
  public PrintWriter out() {
    return out;
  }

  /** Returns standard error. */
  public PrintWriter err() {
    return err;
  }

  /** Returns an environment variable, unless it is unset or empty. */
  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
  }

  /** Returns a variable's text, or that of the file which its {@code _FILE} twin names. */
  public Optional<String> secret(String name) {
    Optional<String> file = variable(name + "_FILE");
    if (file.isEmpty()) {
      return variable(name);
    } else if (variable(name).isPresent()) {
      throw new IllegalArgumentException("set " + name + " or " + name + "_FILE, not both");
    }
    try {
      return Optional.of(SmallFiles.readText(Path.of(file.get()), LONGEST_SECRET).strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          name + "_FILE names " + file.get() + ": " + e.getMessage(), e);
    }
  }

  /** Asks the running command to end in good order. */
  public void requestStop() {
    stop.countDown();
  }

  /** Returns whether the command has been asked to end. */
  public boolean isStopping() {
    return stop.getCount() == 0;
  }

  /** Blocks until the command is asked to end. */
  public void awaitStop() throws InterruptedException {
    stop.await();
  }

  /** Returns true once the command is asked to end, or false if {@code limit} passes first. */
  public boolean awaitStop(Duration limit) throws InterruptedException {
    return stop.await(limit.toNanos(), TimeUnit.NANOSECONDS);
  }
}
