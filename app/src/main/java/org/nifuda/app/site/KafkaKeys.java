package org.nifuda.app.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.kafka.KafkaDestination;
import org.nifuda.warehouse.internal.output.kafka.ProducerProperties;

/** The keys of the {@code kafka} output. */
final class KafkaKeys {
  static final List<String> NAMES = List.of("brokers", "topic", "properties");

  private static final String BROKER = "([\\w.-]{1,253}|\\[[\\p{XDigit}:.]{2,45}])(:\\d{1,5})?";

  private KafkaKeys() {}

  static Destination read(Keys keys) {
    List<String> brokers = new ArrayList<>();
    for (Setting entry : keys.require("brokers").oneOrMore("a broker")) {
      for (String broker : entry.text().split("\\s*,\\s*", -1)) {
        String whole = broker.matches(".*:\\d+") ? broker : broker + ":9092";
        int port = broker.matches(BROKER) ? Integer.parseInt(whole.replaceAll(".*:", "")) : 0;
        if (port < 1 || port > 0xFFFF) {
          throw entry.error("a broker is host:port, with no scheme");
        }
        brokers.add(whole);
      }
    }
    return new KafkaDestination(
        List.copyOf(brokers),
        keys.optional("topic")
            .map(
                it ->
                    it.matching(
                        "(?!\\.\\.?$)[\\w.-]{1,249}",
                        "up to 249 ASCII letters, digits, dots, hyphens and underscores"))
            .orElse(KafkaDestination.USUAL_TOPIC),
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
