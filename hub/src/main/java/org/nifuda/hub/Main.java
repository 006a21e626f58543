package org.nifuda.hub;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Printable;
import picocli.CommandLine;

/** The process: its errors, Ctrl-C and its exit status. */
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int UNAVAILABLE = 3;

  private Main() {}

  /** Runs the hub. */
  public static void main(String[] args) {
    Thread worker = Thread.currentThread();
    CompletableFuture<Integer> status = new CompletableFuture<>();

    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  worker.interrupt();
                  status.join();
                }));
    try {
      status.complete(command().execute(args));
    } finally {
      status.complete(1);
    }
    System.exit(status.join());
  }

  static CommandLine command() {
    HubCommand hub = new HubCommand();
    CommandLine line = new CommandLine(hub).setExpandAtFiles(false);
    line.getCommandSpec()
        .version("nifuda-hub " + Main.class.getPackage().getImplementationVersion());
    return line.setParameterExceptionHandler(
            (e, args) -> fail(line, e.getMessage() + "; see --help", BAD_INPUT))
        .setExecutionExceptionHandler(
            (e, unused, parsed) -> {
              if (hub.verbose) {
                e.printStackTrace(line.getErr());
              }
              if (e instanceof IOException) {
                return fail(line, e.getMessage(), UNAVAILABLE);
              }
              return e instanceof IllegalArgumentException || e instanceof ConfigException
                  ? fail(line, e.getMessage(), BAD_INPUT)
                  : fail(line, "a fault in Nifuda, which --verbose traces: " + e, 1);
            });
  }

  private static int fail(CommandLine line, @Nullable String message, int status) {
    line.getErr().println("nifuda-hub: " + Printable.of(String.valueOf(message)));
    line.getErr().flush();
    return status;
  }
}
