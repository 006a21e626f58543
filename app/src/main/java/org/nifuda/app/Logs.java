package org.nifuda.app;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.ServiceLoader;

/** Sends logs to standard error. Logback finds this as a service, which is quicker than its XML. */
public final class Logs extends ContextAwareBase implements Configurator {
  private static volatile boolean verbose;
  private static volatile boolean stamped;

  /** For {@link ServiceLoader}. */
  public Logs() {}

  /** Takes effect if nothing has logged yet. */
  static void setVerbose(boolean on) {
    verbose = on;
  }

  /** Likewise: puts the time before each line. */
  public static void stamp() {
    stamped = true;
  }

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern(
        (stamped ? "%date{yyyy-MM-dd'T'HH:mm:ssXXX, UTC} " : "")
            + "%level %logger{0}: %msg%n"
            + (verbose ? "" : "%nopex"));
    encoder.start();
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(context);
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(console);
    root.setLevel(verbose ? Level.INFO : Level.WARN);
    context.getLogger("org.nifuda").setLevel(verbose ? Level.DEBUG : Level.WARN);
    context.getLogger("org.flywaydb").setLevel(verbose ? Level.INFO : Level.OFF);
    context.getLogger("javax.jmdns").setLevel(verbose ? Level.INFO : Level.OFF);
    context.getLogger("org.apache.kafka").setLevel(verbose ? Level.WARN : Level.OFF);
    context.getLogger("org.freedesktop.dbus").setLevel(verbose ? Level.INFO : Level.OFF);
    // LTKJava logs each optional parameter that a message leaves out.
    context.getLogger("org.llrp").setLevel(Level.OFF);
    context.getLogger("LLRPMessageFactory").setLevel(Level.OFF);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
