package org.nifuda.app.site;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.nifuda.commissioning.internal.ThisComputer;
import org.nifuda.reader.internal.Printable;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.TlsFiles;
import org.nifuda.warehouse.internal.output.epcis.EpcisDestination;
import org.nifuda.warehouse.internal.output.file.FileDestination;
import org.nifuda.warehouse.internal.output.http.Endpoint;
import org.nifuda.warehouse.internal.output.kafka.KafkaDestination;
import org.nifuda.warehouse.internal.output.kafka.ProducerProperties;
import org.nifuda.warehouse.internal.output.mqtt.Broker;
import org.nifuda.warehouse.internal.output.mqtt.MqttDestination;
import org.nifuda.warehouse.internal.output.mqtt.Topic;
import org.nifuda.warehouse.internal.output.webhook.WebhookDestination;

/**
 * The keys that each type of output has to itself.
 *
 * @param zones all that the site has
 * @param data the service's folder
 */
record Destinations(List<String> zones, Path data) {
  static final List<String> TYPES = List.of("webhook", "mqtt", "kafka", "file", "epcis");

  private static final int LARGEST_BATCH = 10_000;
  private static final String BROKER = "([\\w.-]{1,253}|\\[[\\p{XDigit}:.]{2,45}])(:\\d{1,5})?";
  private static final String SHORT_LINE = "\\P{Cc}{1,8000}";

  static List<String> keysOf(String type) {
    String keys =
        switch (type) {
          case "webhook" -> "url secret headers batch ca certificate key";
          case "mqtt" -> "url topic status username password clientId version ca certificate key";
          case "kafka" -> "brokers topic properties";
          case "file" -> "path";
          default -> "url headers batch zoneBase zones ca certificate key";
        };
    return List.of(keys.split(" "));
  }

  /** Returns 32 hex digits that stand for a text. */
  static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
        .toString()
        .replace("-", "");
  }

  Destination read(Keys keys, String name) {
    return switch (keys.require("type").text()) {
      case "webhook" -> webhook(keys);
      case "mqtt" -> mqtt(keys, name);
      case "kafka" -> kafka(keys);
      case "file" -> new FileDestination(keys.require("path").path());
      default -> epcis(keys);
    };
  }

  private static Destination webhook(Keys keys) {
    Endpoint endpoint = endpoint(keys);
    int batch = batch(keys, WebhookDestination.USUAL_BATCH);
    return keys.optional("secret")
        .map(it -> it.as(secret -> new WebhookDestination(endpoint, secret, batch)))
        .orElse(new WebhookDestination(endpoint, null, batch));
  }

  private Destination epcis(Keys keys) {
    Map<String, String> uris = new HashMap<>();
    keys.optional("zones")
        .map(it -> it.keys(zones).values())
        .orElse(Map.of())
        .forEach((zone, uri) -> uris.put(zone, uri.as(EpcisDestination::uri)));
    return new EpcisDestination(
        endpoint(keys),
        keys.optional("zoneBase")
            .map(it -> it.as(EpcisDestination::uri))
            .map(base -> base.matches("(?i)http.*[^/#=:._-]") ? base + "/" : base)
            .orElse(EpcisDestination.USUAL_ZONE_BASE),
        Map.copyOf(uris),
        batch(keys, EpcisDestination.USUAL_BATCH));
  }

  private static int batch(Keys keys, int usual) {
    return keys.optional("batch").map(it -> it.number(1, LARGEST_BATCH)).orElse(usual);
  }

  private static Endpoint endpoint(Keys keys) {
    URI url = keys.require("url").as(Endpoint::parse);
    Map<String, String> headers = new HashMap<>();
    keys.optional("headers")
        .map(it -> it.pairs("names with their values, as in { Authorization: ... }"))
        .orElse(Map.of())
        .forEach(
            (name, value) -> {
              if (!value.isGiven()) {
                throw value.error("write a header as Name: value, with quotes if it has a comma");
              }
              headers.put(name, value.checked(text -> Endpoint.checkHeader(name, text)));
            });
    return new Endpoint(
        url, Map.copyOf(headers), tls(keys, url.getScheme().equalsIgnoreCase("https"), "https"));
  }

  @SuppressWarnings("UnusedException") // Its message is all that it has to say.
  private static TlsFiles tls(Keys keys, boolean secure, String scheme) {
    if (!secure) {
      keys.refuse("needs a url that starts with " + scheme + "://", "ca", "certificate", "key");
    } else if (keys.optional("certificate").isEmpty()) {
      keys.refuse("needs certificate", "key");
    }
    TlsFiles files =
        new TlsFiles(
            keys.optional("ca").map(Setting::path).orElse(null),
            keys.optional("certificate").map(Setting::path).orElse(null),
            keys.optional("key").map(Setting::path).orElse(null));
    try {
      if (!files.equals(TlsFiles.NONE)) {
        files.load();
      }
      return files;
    } catch (IOException e) {
      throw keys.parent().error(Printable.of(String.valueOf(e.getMessage())));
    }
  }

  private Destination mqtt(Keys keys, String name) {
    Broker broker = keys.require("url").as(Broker::parse);
    if (keys.optional("username").isEmpty()) {
      keys.refuse("needs username", "password");
    }
    // The same after a restart, so that the old connection's will cannot come after "online".
    String id = "nifuda" + digest(ThisComputer.name() + "\n" + data + "\n" + name).substring(0, 16);
    return new MqttDestination(
        broker,
        keys.optional("topic").map(it -> it.as(Topic::new)).orElse(Topic.EVENTS),
        keys.optional("status").isEmpty() ? Topic.STATUS : status(keys.require("status")),
        keys.optional("clientId").map(Destinations::line).orElse(id),
        keys.optional("username").map(Destinations::line).orElse(null),
        keys.optional("password").map(Destinations::line).orElse(null),
        tls(keys, broker.secure(), "mqtts"),
        keys.optional("version")
            .map(it -> it.oneOf(MqttDestination.Version.values(), Destinations::word))
            .orElse(MqttDestination.Version.AUTO));
  }

  private static String word(MqttDestination.Version version) {
    return switch (version) {
      case AUTO -> "auto";
      case V5 -> "5";
      case V3_1_1 -> "3.1.1";
    };
  }

  private static String line(Setting setting) {
    return setting.matching(SHORT_LINE, "one line of up to 8,000 characters");
  }

  private static @Nullable Topic status(Setting setting) {
    if (setting.text().matches(Setting.SWITCH)) {
      return setting.isTrue() ? Topic.STATUS : null;
    }
    Topic topic = setting.as(Topic::new);
    if (!topic.isFixed()) {
      throw setting.error("status is one topic, with no placeholder");
    }
    return topic;
  }

  private static Destination kafka(Keys keys) {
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
        keys.optional("properties").map(Destinations::properties).orElse(Map.of()));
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
