package org.nifuda.warehouse.internal.output.mqtt;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttFixedHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageIdVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttPubReplyMessageVariableHeader;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttPublishVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A clean session that publishes at QoS 1. What it leaves unfinished is in the journal. */
final class Session implements AutoCloseable {
  private static final int KEEP_ALIVE_SECONDS = 30;
  private static final int WIDEST_WINDOW = 1000;
  // A 3.1.1 broker does not say how many messages it lets be unacknowledged.
  private static final int OLD_WINDOW = 20;
  // The fixed header, the topic's length, the packet's id and the properties' length
  private static final int OVERHEAD = 5 + 2 + 2 + 1;

  private final Connection connection;
  private final Map<Integer, Message> unanswered = new HashMap<>();
  private int window = OLD_WINDOW;
  private int largest = Integer.MAX_VALUE;
  private int lastId;

  /**
   * What to publish.
   *
   * @param key those that share one must be taken in order
   */
  record Message(String key, String topic, String payload, boolean retained) {}

  private Session(Connection connection) {
    this.connection = connection;
  }

  static Session open(MqttDestination destination, MqttVersion version, Duration timeout)
      throws IOException, InterruptedException {
    Session session = new Session(new Connection(destination.broker(), destination.tls(), timeout));
    try {
      session.greet(destination, version);
      return session;
    } catch (IOException | InterruptedException | RuntimeException e) {
      session.close();
      throw e;
    }
  }

  private void greet(MqttDestination destination, MqttVersion version)
      throws IOException, InterruptedException {
    MqttMessageBuilders.ConnectBuilder connect =
        MqttMessageBuilders.connect()
            .protocolVersion(version)
            .clientId(destination.clientId())
            .cleanSession(true)
            .keepAlive(KEEP_ALIVE_SECONDS)
            .username(destination.username());
    if (destination.password() != null) {
      connect.password(destination.password().getBytes(StandardCharsets.UTF_8));
    }
    if (destination.status() != null) {
      connect
          .willFlag(true)
          .willTopic(destination.status().template())
          .willMessage("offline".getBytes(StandardCharsets.UTF_8))
          .willQoS(MqttQoS.AT_LEAST_ONCE)
          .willRetain(true);
    }
    connection.write(connect.build());
    if (!(connection.next() instanceof MqttConnAckMessage answer)) {
      throw new IOException("the broker's first answer is no CONNACK; check the url's port");
    }
    MqttProperties limits = answer.variableHeader().properties();
    int code = answer.variableHeader().connectReturnCode().byteValue() & 0xFF;
    if (code == 0
        && limits.getProperty(MqttProperties.MAXIMUM_QOS)
            instanceof MqttProperties.IntegerProperty qos
        && qos.value() == 0) {
      code = ReasonCodes.QOS_NOT_SUPPORTED;
    }
    if (code != 0) {
      throw new IOException("the broker refused the connection" + ReasonCodes.explain(code));
    }
    if (version == MqttVersion.MQTT_5) {
      window = Math.min(limit(limits, MqttProperties.RECEIVE_MAXIMUM, 0xFFFF), WIDEST_WINDOW);
      largest = limit(limits, MqttProperties.MAXIMUM_PACKET_SIZE, largest);
    }
    connection.keepAlive(limit(limits, MqttProperties.SERVER_KEEP_ALIVE, KEEP_ALIVE_SECONDS));
  }

  private static int limit(MqttProperties limits, int id, int otherwise) {
    return limits.getProperty(id) instanceof MqttProperties.IntegerProperty it && it.value() > 0
        ? it.value()
        : otherwise;
  }

  /** Returns once each message has its PUBACK. It sends no more after one that says no. */
  void publish(List<Message> messages) throws IOException, InterruptedException {
    IOException refusal = null;
    int sent = 0;
    try {
      while (!unanswered.isEmpty() || (refusal == null && sent < messages.size())) {
        IOException failure =
            refusal == null && sent < messages.size() && mayGo(messages.get(sent))
                ? write(messages.get(sent++))
                : answer(connection.next());
        refusal = refusal == null ? failure : refusal;
      }
    } catch (IOException | InterruptedException | RuntimeException e) {
      close();
      throw e;
    }
    if (refusal != null) {
      throw refusal;
    }
  }

  /** MQTT keeps order only within a topic, and an ACL may forbid one topic and allow the next. */
  private boolean mayGo(Message next) {
    if (unanswered.size() >= window) {
      return false;
    }
    for (Message earlier : unanswered.values()) {
      if (!earlier.topic().equals(next.topic()) && earlier.key().equals(next.key())) {
        return false;
      }
    }
    return true;
  }

  private @Nullable IOException write(Message message) {
    byte[] payload = message.payload().getBytes(StandardCharsets.UTF_8);
    if (OVERHEAD + message.topic().getBytes(StandardCharsets.UTF_8).length + payload.length
        > largest) {
      return ReasonCodes.ofPublish(message.topic(), ReasonCodes.PACKET_TOO_LARGE);
    }
    do {
      lastId = lastId % 0xFFFF + 1;
    } while (unanswered.putIfAbsent(lastId, message) != null);
    connection.write(
        new MqttPublishMessage(
            new MqttFixedHeader(
                MqttMessageType.PUBLISH, false, MqttQoS.AT_LEAST_ONCE, message.retained(), 0),
            new MqttPublishVariableHeader(message.topic(), lastId),
            Unpooled.wrappedBuffer(payload)));
    return null;
  }

  private @Nullable IOException answer(MqttMessage packet) throws IOException {
    Message message =
        packet.variableHeader() instanceof MqttMessageIdVariableHeader header
            ? unanswered.remove(header.messageId())
            : null;
    if (message == null) {
      throw new IOException("the broker answered a message that was not sent; see its log");
    }
    int code =
        packet.variableHeader() instanceof MqttPubReplyMessageVariableHeader reply
            ? reply.reasonCode() & 0xFF
            : 0;
    return code < ReasonCodes.FIRST_FAILURE ? null : ReasonCodes.ofPublish(message.topic(), code);
  }

  boolean isOpen() {
    return connection.isOpen();
  }

  /** Throws why the connection has ended, if it has. */
  void check() throws IOException {
    connection.check();
  }

  @Override
  public void close() {
    connection.close();
  }
}
