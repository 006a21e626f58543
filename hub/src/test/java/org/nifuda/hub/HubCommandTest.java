package org.nifuda.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.testsupport.Prerequisites;

class HubCommandTest {
  @TempDir Path folder;

  private void assertFails(int status, String cause, String... args) {
    StringWriter err = new StringWriter();
    assertThat(Main.command().setErr(new PrintWriter(err)).execute(args))
        .as("%s", err)
        .isEqualTo(status);
    assertThat(err.toString()).contains(cause).doesNotContain("hunter2").hasLineCount(1);
  }

  private String properties(String text) throws IOException {
    return Files.writeString(folder.resolve("kafka.properties"), text).toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --verbose                                    | Missing required option: '--brokers
          --brokers kafka://127.0.0.1:1                | host:port, with no scheme
          --brokers 127.0.0.1:1 --events a/b           | --events is up to 249
          --brokers 127.0.0.1:1 --events nifuda.sightings | a topic of its own
          --brokers 127.0.0.1:1 --move-lead 61         | from 0 to 60
          --brokers 127.0.0.1:1 --create-topics 0      | from 1 to 10000
          --brokers 127.0.0.1:1 --properties nowhere   | nowhere: there is no such file
          """)
  void aBadOptionIsNamed(String line, String cause) {
    assertFails(2, cause, line.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          processing.guarantee=at_least_once | is always exactly_once_v2
          consumer.isolation.level=hunter2   | is always read_committed
          state.dir=hunter2                  | give --data
          sasl.mechanisms=hunter2            | Kafka has no property sasl.mechanisms
          hunter2";                          | a line is not a property
          num.stream.threads=hunter2         | num.stream.threads takes a value of type int
          producer.compression.type=zstd     | none or gzip
          commit.interval.ms=60000           | ransaction timeout
          security.protocol=SASL_SSL¶sasl.jaas.config=a hunter2; | cannot log in with sasl.jaas.config
          """)
  void aBadPropertyIsNamedAndNoValueShown(String text, String cause) throws IOException {
    assertFails(
        2, cause, "--brokers", "127.0.0.1:1", "--properties", properties(text.replace('¶', '\n')));
  }

  @Test
  void propertiesAreReadAsNotepadSavesThem() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a"),
            "\uFEFF# TLS\r\nsecurity.protocol = SSL \r\n",
            StandardCharsets.UTF_16LE);
    assertThat(KafkaSettings.read(file)).isEqualTo(Map.of("security.protocol", "SSL"));
  }

  @Test
  void aBrokerThatDoesNotAnswerIsStatusThree() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String broker = "127.0.0.1:" + silent.getLocalPort();
      assertFails(
          3,
          "no answer from " + broker,
          "--brokers",
          broker,
          "--properties",
          properties("admin.default.api.timeout.ms=200"));
    }
  }

  @Test
  void theManualHasEveryOption() throws IOException {
    assertThat(Files.readString(Prerequisites.projectRoot().resolve("docs/hub.md")))
        .contains(
            Main.command().getCommandSpec().options().stream()
                .filter(it -> !it.usageHelp() && !it.versionHelp())
                .map(it -> "| `" + it.longestName())
                .toList());
  }
}
