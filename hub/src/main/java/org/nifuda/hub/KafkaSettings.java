package org.nifuda.hub;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.nifuda.reader.internal.SmallFiles;
import org.nifuda.warehouse.internal.output.kafka.ProducerProperties;

/** Which of Kafka Streams' properties are the user's, and which hold our guarantees. */
final class KafkaSettings {
  private static final int LONGEST = 100_000;
  private static final Pattern CLIENT =
      Pattern.compile("^((main\\.|restore\\.)?consumer|producer|admin)\\.");

  private static final Map<String, String> FIXED =
      Map.of(
          "processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2,
          "isolation.level", "read_committed",
          "auto.offset.reset", "earliest",
          "enable.idempotence", "true",
          "acks", "all",
          "default.key.serde", Serdes.ByteArraySerde.class.getName(),
          "default.value.serde", Serdes.ByteArraySerde.class.getName(),
          // It compresses with the libraries that we leave out.
          "enable.metrics.push", "false");

  private static final Map<String, String> OPTIONS =
      Map.of("bootstrap.servers", "--brokers", "application.id", "--group", "state.dir", "--data");

  private static final Map<String, String> USUAL =
      Map.of(
          "num.standby.replicas", "1",
          // A dead hub's items wait this long for another.
          "session.timeout.ms", "10000",
          "commit.interval.ms", "500",
          "batch.size", "131072");

  private KafkaSettings() {}

  /** Returns ours with the user's. */
  static Properties of(Map<String, String> given, String brokers, String group, Path data) {
    Properties all = new Properties();
    all.putAll(USUAL);
    all.putAll(given);
    all.putAll(FIXED);
    all.put("bootstrap.servers", brokers);
    all.put("application.id", group);
    all.put("state.dir", data.toString());
    return all;
  }

  /** Reads a Java properties file. An error names the key, and quotes no value. */
  static Map<String, String> read(Path file) {
    try {
      Properties text = new Properties();
      text.load(new StringReader(SmallFiles.readText(file, LONGEST)));
      Map<String, String> given = new TreeMap<>();
      text.stringPropertyNames().forEach(name -> given.put(name, text.getProperty(name).strip()));
      given.forEach(KafkaSettings::check);
      return given;
    } catch (IllegalArgumentException | IOException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
  }

  private static void check(String given, String value) {
    String name = CLIENT.matcher(given).replaceFirst("");
    if (OPTIONS.containsKey(name)) {
      throw new IllegalArgumentException("leave out " + given + ", and give " + OPTIONS.get(name));
    } else if (FIXED.containsKey(name)) {
      if (!value.equals(FIXED.get(name))) {
        throw new IllegalArgumentException(
            given + " is always " + FIXED.get(name) + "; leave it out");
      }
    } else if (!name.startsWith("topic.")) {
      ProducerProperties.checkValue(
          Stream.of(
                  StreamsConfig.configDef(),
                  ConsumerConfig.configDef(),
                  ProducerConfig.configDef(),
                  AdminClientConfig.configDef())
              .map(it -> it.configKeys().get(name))
              .filter(Objects::nonNull)
              .findFirst()
              .orElseThrow(() -> unknown(given)),
          value);
    }
  }

  /**
   * The rest of a long value whose line lacks its backslash is read as a key, and may be secret.
   */
  private static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(
        name.matches("[a-z]+(\\.[a-z0-9_]+){1,8}")
            ? "Kafka has no property " + name
            : "a line is not a property of Kafka; write name=value, and end a line that goes on"
                + " with \\");
  }
}
