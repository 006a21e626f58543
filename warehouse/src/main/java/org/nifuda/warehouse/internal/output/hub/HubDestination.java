package org.nifuda.warehouse.internal.output.hub;

import java.time.Duration;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.kafka.KafkaDestination;

/**
 * The topic that a hub reads.
 *
 * @param site what the hub calls this service, and no other
 * @param every how often an item that stays is told again
 */
public record HubDestination(KafkaDestination kafka, String site, Duration every)
    implements Destination {
  public static final String USUAL_TOPIC = "nifuda.sightings";
  public static final Duration USUAL_EVERY = Duration.ofMinutes(5);
  public static final Duration SHORTEST_EVERY = Duration.ofSeconds(1);
  public static final Duration LONGEST_EVERY = Duration.ofDays(1);

  @Override
  public String type() {
    return "hub";
  }

  @Override
  public String where() {
    return kafka.where();
  }

  @Override
  public Output open() {
    return new HubOutput(this);
  }
}
