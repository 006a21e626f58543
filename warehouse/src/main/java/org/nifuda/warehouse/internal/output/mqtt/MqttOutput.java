package org.nifuda.warehouse.internal.output.mqtt;

import io.netty.handler.codec.mqtt.MqttVersion;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.output.Output;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A message for each event, and a status that says whether more can come. */
final class MqttOutput implements Output {
  private static final Logger LOG = LoggerFactory.getLogger(MqttOutput.class);
  private static final int BATCH = 5000;

  private final MqttDestination destination;
  private final Duration timeout;
  private @Nullable Session session;

  MqttOutput(MqttDestination destination, Duration timeout) {
    this.destination = destination;
    this.timeout = timeout;
  }

  @Override
  public int batchSize() {
    return BATCH;
  }

  @Override
  public void send(List<Entry> entries) throws IOException, InterruptedException {
    session().publish(entries.stream().map(this::message).toList());
  }

  private Session.Message message(Entry entry) {
    return new Session.Message(
        entry.key(), destination.topic().of(entry.event()), entry.toJson(), false);
  }

  /** Connects, and tells once of a connection that was lost, so that the next try waits. */
  @Override
  public void idle() throws IOException, InterruptedException {
    Session last = session;
    if (last != null && !last.isOpen()) {
      close();
      last.check();
    }
    session();
  }

  private Session session() throws IOException, InterruptedException {
    if (session != null && session.isOpen()) {
      return session;
    }
    close();
    Session fresh = connect();
    session = fresh;
    Topic status = destination.status();
    try {
      if (status != null) {
        fresh.publish(List.of(new Session.Message("", status.template(), "online", true)));
      }
    } catch (IOException e) {
      if (!fresh.isOpen()) {
        close();
        throw new IOException(e.getMessage() + ". If it is the status, say status: false", e);
      }
      // An ACL may allow the events alone, and they matter more.
      LOG.warn("{}: {}", destination.broker(), e.getMessage());
    }
    return fresh;
  }

  private Session connect() throws IOException, InterruptedException {
    if (destination.version() != MqttDestination.Version.V3_1_1) {
      try {
        return Session.open(destination, MqttVersion.MQTT_5, timeout);
      } catch (Connection.OldBroker e) {
        if (destination.version() == MqttDestination.Version.V5) {
          throw e;
        }
        LOG.warn(
            "{} has only MQTT 3.1.1, which does not tell when an ACL drops a message",
            destination.broker());
      }
    }
    return Session.open(destination, MqttVersion.MQTT_3_1_1, timeout);
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
