package org.nifuda.warehouse.internal.output.kafka;

import java.util.List;
import java.util.Map;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.Output;

/**
 * A Kafka topic.
 *
 * @param brokers each as {@code host:port}
 * @param properties of the producer, which may hold secrets
 */
public record KafkaDestination(List<String> brokers, String topic, Map<String, String> properties)
    implements Destination {
  public static final String USUAL_TOPIC = "nifuda.events";
  public static final String TOPIC = "(?!\\.\\.?$)[\\w.-]{1,249}";
  public static final String TOPIC_IN_WORDS =
      "up to 249 ASCII letters, digits, dots, hyphens and underscores";

  private static final String BROKER = "([\\w.-]{1,253}|\\[[\\p{XDigit}:.]{2,45}])(:\\d{1,5})?";

  /** Refuses a property that would weaken delivery. */
  public KafkaDestination {
    properties.forEach(ProducerProperties::check);
  }

  /** Returns a broker as {@code host:port}, or refuses it. */
  public static String broker(String text) {
    String whole = text.matches(".*:\\d+") ? text : text + ":9092";
    int port = text.matches(BROKER) ? Integer.parseInt(whole.replaceAll(".*:", "")) : 0;
    if (port < 1 || port > 0xFFFF) {
      throw new IllegalArgumentException("a broker is host:port, with no scheme");
    }
    return whole;
  }

  @Override
  public String type() {
    return "kafka";
  }

  @Override
  public String where() {
    return topic + " on " + String.join(",", brokers);
  }

  @Override
  public Output open() {
    return new KafkaOutput(new KafkaLink(this));
  }

  @Override
  public String toString() {
    return type() + " " + where();
  }
}
