package org.nifuda.app.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.mqtt.Broker;
import org.nifuda.warehouse.internal.output.mqtt.MqttDestination;
import org.nifuda.warehouse.internal.output.mqtt.Topic;

/** The keys of the {@code mqtt} output. */
final class MqttKeys {
  static final List<String> NAMES =
      List.of(
          "url",
          "topic",
          "status",
          "username",
          "password",
          "clientId",
          "version",
          "ca",
          "certificate",
          "key");

  private static final String SHORT_LINE = "\\P{Cc}{1,8000}";

  private MqttKeys() {}

  static Destination read(Keys keys, String usualId) {
    Broker broker = keys.require("url").as(Broker::parse);
    if (keys.optional("username").isEmpty()) {
      keys.refuse("needs username", "password");
    }
    return new MqttDestination(
        broker,
        keys.optional("topic").map(it -> it.as(Topic::new)).orElse(Topic.EVENTS),
        keys.optional("status").isEmpty() ? Topic.STATUS : status(keys.require("status")),
        keys.optional("clientId").map(MqttKeys::line).orElse(usualId),
        keys.optional("username").map(MqttKeys::line).orElse(null),
        keys.optional("password").map(MqttKeys::line).orElse(null),
        TlsKeys.read(keys, broker.secure(), "mqtts"),
        keys.optional("version")
            .map(it -> it.oneOf(MqttDestination.Version.values(), MqttKeys::word))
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
}
