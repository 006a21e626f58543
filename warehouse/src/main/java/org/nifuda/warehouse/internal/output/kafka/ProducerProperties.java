package org.nifuda.warehouse.internal.output.kafka;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;

/** Which of a producer's properties are the user's, and which hold our guarantees. */
public final class ProducerProperties {
  private static final Pattern FREE =
      Pattern.compile(
          "(security|ssl|sasl|client|socket|reconnect|connections|metadata)\\..+"
              + "|(linger|max\\.block|request\\.timeout|delivery\\.timeout)\\.ms"
              + "|batch\\.size|max\\.request\\.size|compression\\.type");
  private static final Map<String, String> FIXED =
      Map.of(
          "acks", "all",
          "enable.idempotence", "true",
          // With more, a later batch can be stored after an earlier one has failed.
          "max.in.flight.requests.per.connection", "1",
          // It compresses with the libraries that we leave out.
          "enable.metrics.push", "false");
  private static final Map<String, String> USUAL =
      Map.of(
          "max.block.ms", "15000",
          "batch.size", "131072",
          "buffer.memory", "16777216");

  private ProducerProperties() {}

  /** Returns the names that may be given. */
  public static List<String> names() {
    return ProducerConfig.configNames().stream()
        .filter(name -> FREE.matcher(name).matches() || FIXED.containsKey(name))
        .sorted()
        .toList();
  }

  /** Refuses a property that may not be given so. An error does not quote the value. */
  public static void check(String name, String value) {
    ConfigDef.ConfigKey key = ProducerConfig.configDef().configKeys().get(name);
    String fixed = FIXED.get(name);
    if (fixed != null) {
      if (!fixed.equalsIgnoreCase(value)) {
        throw new IllegalArgumentException(name + " is always " + fixed + "; leave it out");
      }
    } else if (key == null || !FREE.matcher(name).matches()) {
      throw new IllegalArgumentException("this property is not one that may be set");
    } else {
      checkValue(key, value);
    }
  }

  /** Refuses a value that no Kafka client of ours takes, without quoting it. */
  @SuppressWarnings("UnusedException") // The cause quotes it.
  public static void checkValue(ConfigDef.ConfigKey key, String value) {
    String name = key.name;
    if (name.equals("compression.type") && !value.matches("none|gzip")) {
      throw new IllegalArgumentException("compression.type is none or gzip");
    } else {
      try {
        Object parsed = ConfigDef.parseType(name, value, key.type);
        if (key.validator != null) {
          key.validator.ensureValid(name, parsed);
        }
      } catch (ConfigException e) {
        throw new IllegalArgumentException(
            "%s takes a value of type %s%s"
                .formatted(
                    name,
                    key.type.name().toLowerCase(Locale.ROOT),
                    key.validator == null ? "" : " in " + key.validator));
      }
    }
  }

  static Map<String, Object> of(KafkaDestination destination) {
    Map<String, Object> all = new HashMap<>(USUAL);
    all.putAll(destination.properties());
    all.putAll(FIXED);
    all.put("bootstrap.servers", destination.brokers());
    return all;
  }
}
