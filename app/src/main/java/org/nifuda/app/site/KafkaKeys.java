package org.nifuda.app.site;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.hub.HubDestination;
import org.nifuda.warehouse.internal.output.kafka.KafkaDestination;
import org.nifuda.warehouse.internal.output.kafka.ProducerProperties;

/** The keys of the {@code kafka} and {@code hub} outputs. */
final class KafkaKeys {
  static final List<String> NAMES = List.of("brokers", "topic", "properties");
  static final List<String> HUB = List.of("site", "brokers", "topic", "every", "properties");

  private KafkaKeys() {}

  static Destination hub(Keys keys) {
    Duration every =
        keys.optional("every").map(Setting::duration).orElse(HubDestination.USUAL_EVERY);
    if (every.compareTo(HubDestination.SHORTEST_EVERY) < 0
        || every.compareTo(HubDestination.LONGEST_EVERY) > 0) {
      throw keys.require("every").error("every is from 1s to 1d");
    }
    return new HubDestination(
        read(keys, HubDestination.USUAL_TOPIC), keys.require("site").name(), every);
  }

  static KafkaDestination read(Keys keys, String usualTopic) {
    List<String> brokers = new ArrayList<>();
    for (Setting entry : keys.require("brokers").oneOrMore("a broker")) {
      brokers.addAll(
          entry.as(
              text ->
                  Stream.of(text.split("\\s*,\\s*", -1)).map(KafkaDestination::broker).toList()));
    }
    return new KafkaDestination(
        List.copyOf(brokers),
        keys.optional("topic")
            .map(it -> it.matching(KafkaDestination.TOPIC, KafkaDestination.TOPIC_IN_WORDS))
            .orElse(usualTopic),
        keys.optional("properties").map(KafkaKeys::properties).orElse(Map.of()));
  }

  private static Map<String, String> properties(Setting setting) {
    List<String> known = ProducerProperties.names();
    Map<String, String> properties = new HashMap<>();
    setting
        .pairs("names with their values, as in { security.protocol: SSL }")
        .forEach(
            (name, value) -> {
              if (!known.contains(name)) {
                throw setting.unknown(
                    value, known, "It has a producer's keys for security, connections and batches");
              }
              properties.put(name, value.checked(text -> ProducerProperties.check(name, text)));
            });
    return Map.copyOf(properties);
  }
}
