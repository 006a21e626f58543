package org.nifuda.testsupport;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A real Kafka broker on loopback, in KRaft mode. It makes no topic by itself. */
public final class Kafka implements AutoCloseable {
  /** The password of the user {@code station}, by SASL/PLAIN at {@link #saslBrokers}. */
  public static final String PASSWORD = "s3cret pass";

  private static final int PARTITIONS = 3;
  private static final String SETTINGS =
      """
      process.roles=broker,controller
      node.id=1
      log.dirs=%1$s/data
      listeners=PLAINTEXT://%2$s,SASL_PLAINTEXT://%3$s,CONTROLLER://%4$s
      controller.quorum.voters=1@%4$s
      controller.listener.names=CONTROLLER
      listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
      sasl.enabled.mechanisms=PLAIN
      listener.name.sasl_plaintext.plain.sasl.jaas.config=\
      org.apache.kafka.common.security.plain.PlainLoginModule required user_station="%5$s";
      auto.create.topics.enable=false
      offsets.topic.replication.factor=1
      offsets.topic.num.partitions=1
      transaction.state.log.replication.factor=1
      transaction.state.log.min.isr=1
      transaction.state.log.num.partitions=1
      transaction.abort.timed.out.transaction.cleanup.interval.ms=500
      group.initial.rebalance.delay.ms=0
      broker.heartbeat.interval.ms=100
      controller.quorum.election.timeout.ms=100
      log.cleaner.dedupe.buffer.size=2097152
      log.index.size.max.bytes=1048576
      num.network.threads=1
      num.io.threads=2
      """;
  private static final String LOGGING =
      """
      <configuration>
        <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
          <encoder><pattern>%level %logger: %msg%n</pattern></encoder>
        </appender>
        <logger name="kafka.server.KafkaRaftServer" level="INFO"/>
        <root level="WARN"><appender-ref ref="console"/></root>
      </configuration>
      """;

  private final Path folder = Files.createTempDirectory("nifuda-kafka");
  private final String brokers = address();
  private final String saslBrokers = address();
  private final ChildServer server;

  /** A record as a consumer gets it. */
  public record Message(int partition, String key, String value) {}

  private Kafka() throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("server.properties"),
            SETTINGS.formatted(
                folder.toString().replace('\\', '/'), brokers, saslBrokers, address(), PASSWORD));
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dlogback.configurationFile=" + Files.writeString(folder.resolve("log.xml"), LOGGING),
            "-cp",
            classPath(),
            KafkaMain.class.getName(),
            settings.toString());
    server = new ChildServer(command, folder, "Kafka Server started");
  }

  private static String address() {
    return "127.0.0.1:" + Scratch.port();
  }

  private static String classPath() throws IOException {
    try (InputStream jars = Kafka.class.getResourceAsStream("kafka.classpath")) {
      Prerequisites.require(jars != null, "test-support was built with maven.test.skip");
      return Path.of(Kafka.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          + File.pathSeparator
          + new String(Objects.requireNonNull(jars).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  /** Starts a broker that has these topics. */
  public static Kafka launch(String... topics) throws IOException {
    Kafka kafka = new Kafka();
    kafka.start();
    for (String topic : topics) {
      kafka.createTopic(topic, Map.of());
    }
    return kafka;
  }

  /** Returns its {@code host:port}. */
  public String brokers() {
    return brokers;
  }

  /** Returns the {@code host:port} that wants a password. */
  public String saslBrokers() {
    return saslBrokers;
  }

  /** Creates a topic of three partitions. */
  public void createTopic(String name, Map<String, String> settings) {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", brokers))) {
      admin
          .createTopics(List.of(new NewTopic(name, PARTITIONS, (short) 1).configs(settings)))
          .all()
          .toCompletionStage()
          .toCompletableFuture()
          .join();
    }
    // It answers before the partitions have a leader, and this waits for one.
    messages(name);
  }

  /** Starts it again, on the same port and data. */
  public void start() throws IOException {
    server.start();
  }

  /** Stops it in good order. */
  public void stop() {
    server.stop();
  }

  /** Returns all that a topic holds, each partition in its order. The broker must run. */
  public List<Message> messages(String topic) {
    List<TopicPartition> partitions =
        IntStream.range(0, PARTITIONS).mapToObj(it -> new TopicPartition(topic, it)).toList();
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers", brokers, "auto.offset.reset", "earliest", "fetch.max.wait.ms", 10);
    try (KafkaConsumer<String, String> consumer =
        new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
      consumer.assign(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      List<Message> messages = new ArrayList<>();
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
        consumer
            .poll(Duration.ofSeconds(1))
            .forEach(it -> messages.add(new Message(it.partition(), it.key(), it.value())));
      }
      return messages;
    }
  }

  @Override
  public void close() throws IOException {
    server.kill();
    Scratch.delete(folder);
  }
}
