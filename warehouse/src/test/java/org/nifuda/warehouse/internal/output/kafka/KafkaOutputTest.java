package org.nifuda.warehouse.internal.output.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.nifuda.warehouse.internal.output.Samples.assertFaultOfSetUp;
import static org.nifuda.warehouse.internal.output.Samples.entries;

import java.io.IOException;
import java.net.ServerSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nifuda.testsupport.Kafka;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Refused;
import org.nifuda.warehouse.internal.output.Samples;

@Execution(ExecutionMode.SAME_THREAD)
class KafkaOutputTest {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"station\""
          + " password=%s;";

  private static Kafka kafka;

  @BeforeAll
  static void start() throws IOException {
    kafka = Kafka.launch("events");
  }

  @AfterAll
  static void stop() throws IOException {
    if (kafka != null) {
      kafka.close();
    }
  }

  private static Output open(String brokers, String topic, Map<String, String> properties) {
    return new KafkaDestination(List.of(brokers), topic, properties).open();
  }

  private static Output loggingIn(String password) {
    return open(
        kafka.saslBrokers(),
        "secret",
        Map.of(
            "security.protocol", "SASL_PLAINTEXT",
            "sasl.mechanism", "PLAIN",
            "compression.type", "gzip",
            "sasl.jaas.config", LOGIN.formatted(password)));
  }

  /** Asserts what a consumer has that drops what it has seen. */
  private static void assertHolds(String topic, List<Entry> entries) {
    assertThat(
            kafka.messages(topic).stream()
                .distinct()
                .collect(
                    Collectors.groupingBy(
                        Kafka.Message::key,
                        Collectors.mapping(Kafka.Message::value, Collectors.toList()))))
        .isEqualTo(
            entries.stream()
                .collect(
                    Collectors.groupingBy(
                        it -> it.event().subject().ucode().toString(),
                        Collectors.mapping(Entry::toJson, Collectors.toList()))));
  }

  @Test
  void eachItemKeepsItsOrderThroughARestartUnderLoad() throws Exception {
    Map<String, String> hasty =
        Map.of(
            "max.block.ms",
            "500",
            "request.timeout.ms",
            "400",
            "delivery.timeout.ms",
            "500",
            "batch.size",
            "2000");
    AtomicInteger delivered = new AtomicInteger();
    AtomicInteger failures = new AtomicInteger();
    AtomicInteger goal = new AtomicInteger(Integer.MAX_VALUE);
    FutureTask<Integer> courier =
        new FutureTask<>(
            () -> {
              try (Output output = open(kafka.brokers(), "events", hasty)) {
                while (delivered.get() < goal.get()) {
                  try {
                    output.send(entries(delivered.get() + 1, delivered.get() + 100));
                    delivered.addAndGet(100);
                  } catch (IOException e) {
                    assertThat(e).isNotInstanceOf(Refused.class);
                    failures.incrementAndGet();
                  }
                }
              }
              return delivered.get();
            });
    new Thread(courier).start();
    await().until(() -> delivered.get() > 0);
    kafka.stop();
    int before = failures.get();
    goal.set(delivered.get() + 300);
    await().until(() -> failures.get() > before);
    kafka.start();

    assertHolds("events", entries(1, courier.get()));
  }

  @Test
  void aRecordThatIsTooLargeIsRefusedAndNoLaterOneOvertakesIt() throws Exception {
    kafka.createTopic("small", Map.of("max.message.bytes", "2000"));
    List<Entry> entries =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                it ->
                    Samples.entry(
                        it,
                        Samples.about(EventType.MOVED, 1)
                            .with(Field.ITEM, "x".repeat(it == 20 ? 3000 : 1))))
            .toList();
    try (Output output = open(kafka.brokers(), "small", Map.of())) {
      assertThatThrownBy(() -> output.send(entries)).isInstanceOf(Refused.class);
      assertHolds("small", entries.subList(0, 19));
      output.send(entries.subList(20, 40));
    }
    assertThat(kafka.messages("small")).hasSize(39);
  }

  @Test
  void aMissingTopicIsAFaultOfSetUp() {
    try (Output output = open(kafka.brokers(), "absent", Map.of("max.block.ms", "500"))) {
      // On a busy machine the first tries end before the broker has answered.
      await()
          .untilAsserted(() -> assertFaultOfSetUp(output, "there is no topic absent; create it"));
    }
  }

  @Test
  void logsInAndShowsNoPassword() throws Exception {
    kafka.createTopic("secret", Map.of());
    try (Output wrong = loggingIn("\"hunter2\"");
        Output unquoted = loggingIn("a hunter2");
        Output right = loggingIn('"' + Kafka.PASSWORD + '"')) {
      assertThat(assertFaultOfSetUp(wrong, "cannot log in")).doesNotContain("hunter2");
      assertThat(assertFaultOfSetUp(unquoted, "sasl.jaas.config")).doesNotContain("hunter2");
      right.send(entries(1, 20));
    }
    assertHolds("secret", entries(1, 20));
  }

  @Test
  void silenceEndsByTheTimeOutOrAnInterrupt() throws Exception {
    try (ServerSocket silent = Samples.silence()) {
      String brokers = "127.0.0.1:" + silent.getLocalPort();
      // A try that waited for the producer's own thread would outlast the test.
      String hour = "3600000";
      assertFaultOfSetUp(
          open(brokers, "a", Map.of("max.block.ms", "100", "request.timeout.ms", hour)),
          "no answer in time");
      Samples.assertEndsOnInterrupt(open(brokers, "a", Map.of("request.timeout.ms", hour)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "acks, 1",
    "enable.idempotence, false",
    "max.in.flight.requests.per.connection, 5",
    "retries, 0",
    "partitioner.ignore.keys, true",
    "partitioner.class, a.B",
    "transactional.id, a",
    "compression.type, zstd",
    "security.protocol, hunter2"
  })
  void noPropertyWeakensDelivery(String name, String value) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open("a:1", "a", Map.of(name, value)))
        .withMessageNotContaining("hunter2");
  }
}
