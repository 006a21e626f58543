package org.nifuda.warehouse.internal.output.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;
import static org.nifuda.warehouse.internal.output.Samples.assertFaultOfSetUp;
import static org.nifuda.warehouse.internal.output.Samples.entries;
import static org.nifuda.warehouse.internal.output.Samples.lines;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nifuda.testsupport.Mosquitto;
import org.nifuda.testsupport.Prerequisites;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.output.Identity;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Refused;
import org.nifuda.warehouse.internal.output.Samples;
import org.nifuda.warehouse.internal.output.TlsFiles;
import org.nifuda.warehouse.internal.output.mqtt.MqttDestination.Version;

class MqttOutputTest {
  @TempDir Path folder;

  private static Output open(
      String url, String topic, String password, TlsFiles tls, Version version) {
    return new MqttDestination(
            Broker.parse(url),
            new Topic(topic),
            Topic.STATUS,
            "test",
            password == null ? null : "station",
            password,
            tls,
            version)
        .open();
  }

  private static Output open(String url) {
    return MqttDestination.of(url, "test").open();
  }

  private static void assertGets(Mosquitto broker, String topic, List<String> payloads) {
    await().untilAsserted(() -> assertThat(broker.payloads(topic)).isEqualTo(payloads));
  }

  @Test
  void deliversInOrderAcrossARestartOfTheBroker() throws Exception {
    try (Mosquitto broker = Mosquitto.launch();
        Output output = open(broker.url())) {
      output.send(entries(1, 2000));
      broker.stop();
      assertFaultOfSetUp(output, "check");
      broker.start();
      output.send(entries(2001, 2010));

      await()
          .untilAsserted(
              () ->
                  assertThat(broker.payloads("nifuda/events").stream().distinct().toList())
                      .isEqualTo(lines(entries(1, 2010))));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"V5", "V3_1_1"})
  void theStatusIsRetainedAndEndsAsTheWill(Version version) throws Exception {
    try (Mosquitto broker = Mosquitto.launch()) {
      try (Output output = open(broker.url(), "events", null, TlsFiles.NONE, version)) {
        output.idle();
        assertRetains(broker, "online");
        broker.stop();
        await().until(() -> catchThrowable(output::idle) instanceof IOException);
        broker.start();
        output.idle();
        assertRetains(broker, "online");
        output.send(entries(1, 50));
        assertGets(broker, "events", lines(entries(1, 50)));
      }
      await().untilAsserted(() -> assertThat(broker.payloads("nifuda/status")).endsWith("offline"));
      assertRetains(broker, "offline");
    }
  }

  private static void assertRetains(Mosquitto broker, String status) throws IOException {
    CompletableFuture<Mosquitto.Message> first = new CompletableFuture<>();
    Closeable subscription = broker.subscribe(first::complete);
    try (subscription) {
      assertThat(first)
          .succeedsWithin(Samples.PATIENCE)
          .isEqualTo(new Mosquitto.Message("nifuda/status", status));
    }
  }

  @Test
  void aWrongPasswordOrAForbiddenTopicIsNotDeliveredAndNotRefused() throws Exception {
    Prerequisites.requireProgram("mosquitto_passwd");
    String passwords = folder.resolve("passwords").toString();
    new ProcessBuilder("mosquitto_passwd", "-c", "-b", passwords, "station", "hunter2")
        .start()
        .waitFor();
    Path acl = Files.writeString(folder.resolve("acl"), "user station\ntopic write site/moved\n");
    try (Mosquitto broker =
            Mosquitto.launch(
                "allow_anonymous false", "password_file " + passwords, "acl_file " + acl);
        Output wrong = open(broker.url(), "site/moved", "swordfish", TlsFiles.NONE, Version.AUTO);
        Output output = open(broker.url(), "site/{type}", "hunter2", TlsFiles.NONE, Version.AUTO)) {
      assertThat(assertFaultOfSetUp(wrong, "check username")).doesNotContain("swordfish");
      assertFaultOfSetUp(output, "site/arrived (code 0x87): not authorised");

      // An item's move must not overtake its arrival, which is forbidden.
      Entry move = Samples.entry(2, Samples.about(EventType.MOVED, 1));
      assertThatIOException().isThrownBy(() -> output.send(List.of(entries(1, 1).get(0), move)));
      Entry other = Samples.entry(3, Samples.about(EventType.MOVED, 2));
      output.send(List.of(other));
      assertGets(broker, "site/", List.of(other.toJson()));
    }
  }

  @Test
  void theBrokersLimitsAreKept() throws Exception {
    try (Mosquitto broker = Mosquitto.launch("max_packet_size 400", "max_inflight_messages 2");
        Output output = open(broker.url())) {
      Event large = Samples.about(EventType.ARRIVED, 1).with(Field.ITEM, "x".repeat(400));
      assertThatThrownBy(() -> output.send(List.of(Samples.entry(1, large))))
          .isInstanceOf(Refused.class)
          .hasMessageContaining("size limit");
      output.send(entries(2, 9));
      assertGets(broker, "nifuda/events", lines(entries(2, 9)));
    }
    try (Mosquitto broker = Mosquitto.launch("max_qos 0");
        Output output = open(broker.url())) {
      assertFaultOfSetUp(output, "it does not allow QoS 1");
    }
  }

  @Test
  void tlsChecksBothSidesAndTheHostsName() throws Exception {
    Identity server = Identity.create(folder, "server");
    Identity client = Identity.create(folder, "client");
    TlsFiles both = new TlsFiles(server.certificate(), client.certificate(), client.key());
    try (Mosquitto broker =
        Mosquitto.launch(
            "cafile " + client.certificate(),
            "certfile " + server.certificate(),
            "keyfile " + server.key(),
            "require_certificate true")) {
      String url = "mqtts://127.0.0.1:" + broker.port();
      assertFaultOfSetUp(open(url), "its certificate is not accepted");
      assertFaultOfSetUp(
          open("mqtts://localhost:" + broker.port(), "a", null, both, Version.AUTO),
          "its certificate is not accepted");
      assertFaultOfSetUp(open(url, "a", null, server.trusted(), Version.AUTO), "check");
      assertFaultOfSetUp(open(broker.url()), "check");
      try (Output output = open(url, "a", null, both, Version.AUTO)) {
        output.send(entries(3, 4));
      }
      assertGets(broker, "a", lines(entries(3, 4)));
    }
  }

  @Test
  void anOldBrokerIsSpokenToAgainAndAMissingPubackIsNoDelivery() throws Exception {
    try (ServerSocket old = Samples.silence();
        Output output = open("mqtt://127.0.0.1:" + old.getLocalPort())) {
      FutureTask<String> courier = new FutureTask<>(() -> assertFaultOfSetUp(output, "hung up"));
      new Thread(courier).start();
      try (Socket first = old.accept()) {
        assertThat(packet(first)).startsWith("1000044d51545405");
        reply(first, "20020001");
        try (Socket second = old.accept()) {
          assertThat(packet(second)).startsWith("1000044d51545404");
          reply(second, "20020000");
          assertThat(packet(second)).as("QoS 1, retained").startsWith("33");
          reply(second, "40020001");
          assertThat(List.of(packet(second), packet(second))).allMatch(it -> it.startsWith("32"));
          reply(second, "40020002");
        }
      }
      courier.get();
    }
  }

  /** Returns a packet in hex, without its length. */
  private static String packet(Socket socket) throws IOException {
    InputStream in = socket.getInputStream();
    int header = in.read();
    int length = in.read();
    return "%02x".formatted(header)
        + HexFormat.of()
            .formatHex(in.readNBytes(length < 128 ? length : length - 128 + 128 * in.read()));
  }

  private static void reply(Socket socket, String hex) throws IOException {
    socket.getOutputStream().write(HexFormat.of().parseHex(hex));
  }

  @Test
  void silenceEndsByTheTimeOutOrAnInterrupt() throws Exception {
    try (ServerSocket silent = Samples.silence()) {
      MqttDestination destination =
          MqttDestination.of("mqtt://127.0.0.1:" + silent.getLocalPort(), "test");
      assertFaultOfSetUp(new MqttOutput(destination, Duration.ofMillis(300)), "check");
      Samples.assertEndsOnInterrupt(destination.open());
    }
  }

  @Test
  void fieldsFillTheTopic() {
    Topic topic = new Topic("{zone}/{type}/{ucode}/{reader}");

    assertThat(
            topic.of(Samples.about(EventType.LOW_BATTERY, 1).with(Field.ZONE, "$入荷/+#\0 {type}")))
        .isEqualTo("%24入荷%2F%2B%23%00 {type}/low-battery/00001C00000000000000000000000001/_");
  }

  @Property(seed = "3")
  void noTextAddsALevelOrAWildcard(@ForAll String zone) {
    assertThat(new Topic("a/{zone}/b").of(Samples.about(EventType.MOVED, 1).with(Field.ZONE, zone)))
        .matches("a/[^/+#\\p{Cc}]+/b");
  }
}
