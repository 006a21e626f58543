package org.nifuda.app;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.nifuda.app.console.Terminal;

/** The process: its streams, its logs, Ctrl-C and its exit status. */
public final class Main {
  // After Ctrl-C: first time to finish the tag in hand, then time to clear the reader's specs.
  private static final Duration TO_FINISH = Duration.ofSeconds(5);
  private static final Duration TO_CLEAN_UP = Duration.ofSeconds(8);

  private Main() {}

  /** Runs the command. */
  public static void main(String[] args) {
    // The launcher knows whether standard error is a terminal; Java 17 cannot tell.
    boolean live = Boolean.getBoolean("nifuda.terminal");
    Terminal terminal =
        new Terminal(writer(FileDescriptor.out), writer(FileDescriptor.err), System.getenv(), live);
    CountDownLatch ended = new CountDownLatch(1);
    Thread worker = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(terminal, worker, ended)));
    int status;
    try {
      status = Nifuda.run(terminal, args);
    } finally {
      ended.countDown();
    }
    System.exit(status);
  }

  private static void windDown(Terminal terminal, Thread worker, CountDownLatch ended) {
    terminal.requestStop();
    try {
      if (!ended.await(TO_FINISH.toMillis(), TimeUnit.MILLISECONDS)) {
        worker.interrupt();
        ended.await(TO_CLEAN_UP.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8));
  }
}
