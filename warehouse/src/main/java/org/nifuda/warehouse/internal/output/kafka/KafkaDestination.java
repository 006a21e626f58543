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

  /** Refuses a property that would weaken delivery. */
  public KafkaDestination {
    properties.forEach(ProducerProperties::check);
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
    return new KafkaOutput(this);
  }

  @Override
  public String toString() {
    return type() + " " + where();
  }
}
