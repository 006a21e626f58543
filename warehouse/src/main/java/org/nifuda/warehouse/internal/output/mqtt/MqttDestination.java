package org.nifuda.warehouse.internal.output.mqtt;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.TlsFiles;

/**
 * A topic on an MQTT broker.
 *
 * @param status the retained topic that says {@code online} or {@code offline}, if there is one
 */
public record MqttDestination(
    Broker broker,
    Topic topic,
    @Nullable Topic status,
    String clientId,
    @Nullable String username,
    @Nullable String password,
    TlsFiles tls,
    Version version)
    implements Destination {

  /** Which MQTT to speak. */
  public enum Version {
    /** 5, unless the broker answers that it has only 3.1.1. */
    AUTO,
    V5,
    V3_1_1
  }

  /** Returns one with the usual topics and no credentials. */
  public static MqttDestination of(String url, String clientId) {
    return new MqttDestination(
        Broker.parse(url),
        Topic.EVENTS,
        Topic.STATUS,
        clientId,
        null,
        null,
        TlsFiles.NONE,
        Version.AUTO);
  }

  @Override
  public String type() {
    return "mqtt";
  }

  @Override
  public String where() {
    return topic.template() + " on " + broker;
  }

  @Override
  public Output open() {
    return new MqttOutput(this, Duration.ofSeconds(20));
  }

  @Override
  public String toString() {
    return type() + " " + where();
  }
}
