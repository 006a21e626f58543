package org.nifuda.warehouse.internal.output.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import javax.security.auth.login.LoginException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Reasons;
import org.nifuda.warehouse.internal.output.Refused;

/**
 * Stores records in a topic. The first failure ends the producer on the spot, so a partition holds
 * the start of what was meant for it, and the next try cannot put an event behind a later one.
 */
public final class KafkaLink implements AutoCloseable {
  /** The most records that should be sent at once. */
  public static final int BATCH = 5000;

  /** What to say if {@link #isBadLogin}. */
  public static final String BAD_LOGIN =
      "cannot log in with sasl.jaas.config; write it as MODULE required username=\"…\""
          + " password=\"…\";";

  private static final Duration TIMEOUT = Duration.ofSeconds(45);

  private final KafkaDestination destination;
  private @Nullable Producer<String, String> producer;

  /** Connects only when there is something to send. */
  public KafkaLink(KafkaDestination destination) {
    this.destination = destination;
  }

  /** Returns once all are stored, and fails as {@link Output#send} does. */
  public <T> void send(List<T> entries, Function<T, String> key, Function<T, String> value)
      throws IOException, InterruptedException {
    // A record is stamped with the present, or retention could take a backlog as soon as it lands.
    List<ProducerRecord<String, String>> records =
        entries.stream()
            .map(it -> new ProducerRecord<>(destination.topic(), key.apply(it), value.apply(it)))
            .toList();
    Producer<String, String> sender = producer == null ? create() : producer;
    producer = sender;
    CompletableFuture<Boolean> outcome = new CompletableFuture<>();
    try {
      hand(records, sender, outcome);
      outcome.get(TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException | TimeoutException e) {
      close();
      if (Thread.interrupted()) {
        throw (InterruptedException) new InterruptedException().initCause(e);
      }
      throw failure(e);
    } catch (InterruptedException e) {
      close();
      throw e;
    }
  }

  private void hand(
      List<ProducerRecord<String, String>> records,
      Producer<String, String> sender,
      CompletableFuture<Boolean> outcome) {
    Thread courier = Thread.currentThread();
    AtomicInteger left = new AtomicInteger(records.size());
    if (records.isEmpty()) {
      outcome.complete(true);
    }
    try {
      for (int i = 0; i < records.size() && !outcome.isDone(); i++) {
        sender.send(
            records.get(i),
            (stored, failure) -> {
              if (failure == null) {
                if (left.decrementAndGet() == 0) {
                  outcome.complete(true);
                }
              } else if (outcome.completeExceptionally(failure)
                  && !Thread.currentThread().equals(courier)) {
                // This is the producer's thread, which would go on to the next batch.
                sender.close(Duration.ZERO);
              }
            });
      }
    } catch (KafkaException | IllegalStateException e) {
      outcome.completeExceptionally(e);
    }
  }

  @SuppressWarnings("UnusedException") // The cause may quote a word of the JAAS entry.
  private Producer<String, String> create() throws IOException {
    try {
      return new KafkaProducer<>(
          ProducerProperties.of(destination), new StringSerializer(), new StringSerializer());
    } catch (KafkaException e) {
      if (isBadLogin(destination.properties(), e)) {
        throw new IOException(BAD_LOGIN);
      }
      throw new IOException(
          "cannot set up a producer (" + Reasons.root(e) + "); check brokers and properties", e);
    }
  }

  /** Returns whether a client could not be made for its JAAS entry, which the failure may quote. */
  public static boolean isBadLogin(Map<String, ?> properties, KafkaException e) {
    return properties.containsKey("sasl.jaas.config")
        && !Reasons.has(e, ConfigException.class)
        && (Reasons.has(e, IllegalArgumentException.class) || Reasons.has(e, LoginException.class));
  }

  private IOException failure(Exception e) {
    String said = " (" + Reasons.root(e) + ")";
    if (Reasons.has(e, RecordTooLargeException.class)
        || Reasons.has(e, InvalidRecordException.class)) {
      return new Refused("the record is not taken" + said);
    }
    String reason;
    if (Reasons.has(e, AuthenticationException.class)) {
      reason = "cannot log in" + said + "; check the sasl. and ssl. properties";
    } else if (Reasons.has(e, AuthorizationException.class)) {
      reason = "not authorised" + said + "; let this user write to " + destination.topic();
    } else if (Reasons.has(e, UnknownTopicOrPartitionException.class)) {
      reason = "there is no topic " + destination.topic() + "; create it";
    } else if (e instanceof TimeoutException
        || Reasons.has(e, org.apache.kafka.common.errors.TimeoutException.class)) {
      reason =
          "no answer in time; check that the brokers run, their advertised listeners, and"
              + " security.protocol";
    } else {
      reason = "the records were not stored" + said + "; see the broker's log";
    }
    return new IOException(reason, e);
  }

  /** Does not wait: a producer's thread can be stuck on a silent broker for half a minute. */
  @Override
  public void close() {
    Producer<String, String> old = producer;
    producer = null;
    if (old != null) {
      Thread closer = new Thread(() -> old.close(Duration.ZERO), "nifuda-kafka-close");
      closer.setDaemon(true);
      closer.start();
    }
  }
}
