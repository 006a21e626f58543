package org.nifuda.app.site;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.nifuda.commissioning.internal.ThisComputer;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.file.FileDestination;
import org.nifuda.warehouse.internal.output.kafka.KafkaDestination;

/**
 * The types of output.
 *
 * @param zones all that the site has
 * @param data the service's folder
 * @param taken the files that the service has other uses for
 */
record Destinations(List<String> zones, Path data, List<Path> taken) {
  static final List<String> TYPES = List.of("webhook", "mqtt", "kafka", "file", "epcis", "hub");

  static List<String> keysOf(String type) {
    return switch (type) {
      case "webhook" -> HttpOutputKeys.WEBHOOK;
      case "mqtt" -> MqttKeys.NAMES;
      case "kafka" -> KafkaKeys.NAMES;
      case "hub" -> KafkaKeys.HUB;
      case "file" -> List.of("path");
      default -> HttpOutputKeys.EPCIS;
    };
  }

  /** Returns 32 hex digits that stand for a text. */
  static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
        .toString()
        .replace("-", "");
  }

  Destination read(Keys keys, String name) {
    return switch (keys.require("type").text()) {
      case "webhook" -> HttpOutputKeys.webhook(keys);
      case "mqtt" -> MqttKeys.read(keys, clientId(name));
      case "kafka" -> KafkaKeys.read(keys, KafkaDestination.USUAL_TOPIC);
      case "hub" -> KafkaKeys.hub(keys);
      case "file" -> file(keys.require("path"));
      default -> HttpOutputKeys.epcis(keys, zones);
    };
  }

  /** The same after a restart, so that the old connection's will cannot come after "online". */
  private String clientId(String name) {
    return "nifuda" + digest(ThisComputer.name() + "\n" + data + "\n" + name).substring(0, 16);
  }

  private FileDestination file(Setting setting) {
    String path = setting.path().toAbsolutePath().normalize().toString();
    for (Path other : taken) {
      // SQLite has files beside each of its own.
      if (path.matches(
          Pattern.quote(other.toAbsolutePath().normalize().toString())
              + "(-wal|-shm|-journal|-lock)?")) {
        throw setting.error(
            "the service needs this file for itself; give another, such as events.jsonl");
      }
    }
    return new FileDestination(setting.path());
  }
}
