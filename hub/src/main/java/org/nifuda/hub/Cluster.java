package org.nifuda.hub;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.streams.StreamsConfig;
import org.nifuda.warehouse.internal.output.Reasons;
import org.nifuda.warehouse.internal.output.kafka.KafkaLink;

/** What the hub asks the brokers itself, since Kafka Streams waits for them without a word. */
final class Cluster implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 15_000;

  private final Admin admin;
  private final String brokers;

  Cluster(Properties settings) throws IOException {
    brokers = settings.getProperty("bootstrap.servers");
    Map<String, Object> own =
        new HashMap<>(new StreamsConfig(settings).getAdminConfigs("nifuda-hub"));
    own.putIfAbsent("default.api.timeout.ms", PATIENCE_MILLIS);
    own.put("request.timeout.ms", own.get("default.api.timeout.ms"));
    admin = connect(own);
  }

  @SuppressWarnings("UnusedException") // The cause may quote a word of the JAAS entry.
  private static Admin connect(Map<String, Object> settings) throws IOException {
    try {
      return Admin.create(settings);
    } catch (KafkaException e) {
      if (Reasons.root(e).contains("bootstrap")) {
        throw new IOException("no broker's host name is known; check --brokers and DNS", e);
      }
      throw new IllegalArgumentException(
          KafkaLink.isBadLogin(settings, e)
              ? KafkaLink.BAD_LOGIN
              : "cannot set up a client (" + Reasons.root(e) + "); check --properties");
    }
  }

  /** Returns those of the topics that are not there. */
  List<String> lacks(Topics topics) throws IOException, InterruptedException {
    Set<String> there = get(admin.listTopics().names());
    return topics.all().stream().filter(it -> !there.contains(it)).toList();
  }

  /** Creates a topic with the brokers' own replication and retention. Another hub may be first. */
  void create(String topic, int partitions) throws IOException, InterruptedException {
    // With the broker's clock on each record, a gateway's that runs ahead is found out.
    NewTopic wanted =
        new NewTopic(topic, Optional.of(partitions), Optional.empty())
            .configs(Map.of("message.timestamp.type", "LogAppendTime"));
    try {
      get(admin.createTopics(List.of(wanted)).all());
    } catch (IOException e) {
      if (!Reasons.has(e, TopicExistsException.class)) {
        throw e;
      }
    }
  }

  private <T> T get(KafkaFuture<T> answer) throws IOException, InterruptedException {
    try {
      return answer.get();
    } catch (ExecutionException e) {
      if (Reasons.has(e, org.apache.kafka.common.errors.TimeoutException.class)) {
        throw new IOException(
            "no answer from "
                + brokers
                + "; check that the brokers run, their advertised listeners, and security.protocol",
            e);
      }
      throw new IOException(
          Reasons.has(e, AuthenticationException.class)
              ? "cannot log in (" + Reasons.root(e) + "); check the sasl. and ssl. properties"
              : "the brokers refuse ("
                  + Reasons.root(e)
                  + "); check this user's rights, and the broker's log",
          e);
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
