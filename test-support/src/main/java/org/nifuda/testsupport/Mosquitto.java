package org.nifuda.testsupport;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A real MQTT broker on loopback, from the system's package, with a subscriber to everything. */
public final class Mosquitto implements AutoCloseable {
  private final Path folder;
  private final int port = Scratch.port();
  private final int ownPort = Scratch.port();
  private final ChildServer server;
  private final Queue<Message> messages = new ConcurrentLinkedQueue<>();
  private @Nullable MqttSubscriber subscriber;

  /** A message as a subscriber gets it. */
  public record Message(String topic, String payload) {}

  private Mosquitto(String program, String settings) throws IOException {
    folder = Files.createTempDirectory("nifuda-mosquitto");
    // The subscriber has a listener of its own, which the test's settings do not reach.
    Path file =
        Files.writeString(
            folder.resolve("mosquitto.conf"),
            """
            user %s
            per_listener_settings true
            persistence true
            persistence_location %s/
            max_queued_messages 10000000
            listener %s 127.0.0.1
            allow_anonymous true
            listener %s 127.0.0.1
            %s
            """
                .formatted(
                    System.getProperty("user.name"),
                    folder,
                    ownPort,
                    port,
                    settings.contains("allow_anonymous")
                        ? settings
                        : "allow_anonymous true\n" + settings));
    server = new ChildServer(List.of(program, "-c", file.toString()), folder, " running");
  }

  /** Starts a broker with more lines of mosquitto.conf, or skips the test where there is none. */
  public static Mosquitto launch(String... settings) throws IOException {
    Optional<Path> program = Prerequisites.find("mosquitto", "/usr/sbin", "/usr/local/sbin");
    Prerequisites.require(program.isPresent(), "mosquitto is not installed");
    Mosquitto broker = new Mosquitto(program.orElseThrow().toString(), String.join("\n", settings));
    broker.start();
    return broker;
  }

  /** Returns the port that the settings apply to. */
  public int port() {
    return port;
  }

  /** Returns its address without TLS. */
  public String url() {
    return "mqtt://127.0.0.1:" + port;
  }

  /** Starts it again, on the same port and data. */
  public void start() throws IOException {
    server.start();
    subscriber = new MqttSubscriber(ownPort, "collector", false, messages::add);
  }

  /** Stops it. What it has acknowledged still reaches {@link #messages} after a start. */
  public void stop() throws IOException {
    server.stop();
    unsubscribe();
  }

  /** Returns the messages that have come so far, over all starts; some may have come twice. */
  public List<Message> messages() {
    return List.copyOf(messages);
  }

  /** Returns the payloads of {@link #messages} on the topics that start so. */
  public List<String> payloads(String topic) {
    return messages.stream()
        .filter(it -> it.topic().startsWith(topic))
        .map(Message::payload)
        .toList();
  }

  /** Subscribes to everything anew, and so hands the retained messages to {@code listener}. */
  public Closeable subscribe(Consumer<Message> listener) throws IOException {
    return new MqttSubscriber(ownPort, "latecomer", true, listener);
  }

  private void unsubscribe() throws IOException {
    if (subscriber != null) {
      subscriber.close();
    }
  }

  @Override
  public void close() throws IOException {
    server.kill();
    unsubscribe();
    Scratch.delete(folder);
  }
}
