package org.nifuda.testsupport;

import java.io.PrintStream;

/** Formats a broker's folder and runs it, in one JVM. Only that JVM has the broker's classes. */
final class KafkaMain {
  private KafkaMain() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    String[] format = {
      "format", "--ignore-formatted", "-t", "bmlmdWRhLXRlc3QtMDAwMQ", "-c", args[0]
    };
    Class.forName("kafka.tools.StorageTool")
        .getMethod("execute", String[].class, PrintStream.class)
        .invoke(null, format, System.out);
    Class.forName("kafka.Kafka").getMethod("main", String[].class).invoke(null, (Object) args);
  }
}
