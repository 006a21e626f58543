package org.nifuda.hub;

import java.io.IOException;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.warehouse.internal.output.Reasons;
import org.nifuda.warehouse.internal.presence.Rule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One process of a hub at work, and what it tells its operator. */
final class Hub implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Hub.class);
  private static final Duration LOOK_EVERY = Duration.ofMillis(250);
  private static final Duration ASK_EVERY = Duration.ofSeconds(10);
  private static final Duration TO_CLOSE = Duration.ofSeconds(20);

  private final Topics topics;
  private final KafkaStreams streams;
  private volatile @Nullable Throwable failure;
  private String toldWork = "";
  private boolean reachable = true;

  Hub(Topics topics, Rule rule, Properties settings) throws IOException {
    this.topics = topics;
    try {
      streams = new KafkaStreams(Follower.topology(topics, rule), settings);
    } catch (KafkaException e) {
      throw new IOException(
          "cannot start ("
              + Reasons.root(e)
              + "); check --properties, and give each hub a --data of its own that it can write",
          e);
    }
    streams.setUncaughtExceptionHandler(
        e -> {
          failure = e;
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
  }

  /** Works until it is interrupted or fails. An outage of the brokers is waited out. */
  void run(Cluster cluster) throws IOException, InterruptedException {
    streams.start();
    Deadline nextQuestion = Deadline.after(ASK_EVERY);
    while (failure == null) {
      LockSupport.parkNanos(LOOK_EVERY.toNanos());
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      tellWork();
      if (nextQuestion.hasPassed()) {
        tellReach(cluster);
        nextQuestion = Deadline.after(ASK_EVERY);
      }
    }
    throw new IOException(
        "the hub has stopped ("
            + Reasons.root(failure)
            + "); put that right and start it again, and it goes on from its last commit",
        failure);
  }

  private void tellWork() {
    if (streams.state() == KafkaStreams.State.RUNNING) {
      String work =
          streams.metadataForLocalThreads().stream()
              .flatMap(thread -> thread.activeTasks().stream())
              .map(task -> task.taskId().partition())
              .sorted()
              .toList()
              .toString();
      if (!work.equals(toldWork)) {
        LOG.info("following partitions {} of {}", work, topics.sightings());
      }
      toldWork = work;
    }
  }

  private void tellReach(Cluster cluster) throws InterruptedException {
    try {
      cluster.lacks(topics);
      if (!reachable) {
        LOG.warn("the brokers answer again");
      }
      reachable = true;
    } catch (IOException e) {
      if (reachable) {
        LOG.warn("{}; the hub waits", e.getMessage());
      }
      reachable = false;
    }
  }

  /** Commits, and hands its partitions to the other hubs at once. */
  @Override
  public void close() {
    streams.close(
        CloseOptions.timeout(TO_CLOSE)
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
  }
}
