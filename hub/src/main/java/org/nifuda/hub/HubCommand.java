package org.nifuda.hub;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.output.hub.HubDestination;
import org.nifuda.warehouse.internal.output.kafka.KafkaDestination;
import org.nifuda.warehouse.internal.settings.PresenceSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The hub's options, and the checks before it starts. */
@Command(
    name = "nifuda-hub",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    showDefaultValues = true,
    description = {
      "Follow items from site to site: read the gateways' sightings from Kafka, and write one"
          + " history for each ucode.",
      "It runs until Ctrl-C. Hubs of one group share the work, and stand in for one another."
    },
    footer = {
      "",
      "A gateway sends sightings with this in its site file:",
      "  outputs:",
      "    - { type: hub, site: osaka, brokers: \"kafka-1:9092\" }"
    })
final class HubCommand implements Callable<Integer> {
  private static final int MOST_PARTITIONS = 10_000;
  private static final int MOST_LEAD = 60;

  @Option(
      names = "--brokers",
      required = true,
      split = ",",
      paramLabel = "HOST[:PORT]",
      description = "Kafka's brokers.")
  private List<String> brokers;

  @Option(names = "--sightings", paramLabel = "TOPIC", description = "The topic to read.")
  private String sightings = HubDestination.USUAL_TOPIC;

  @Option(names = "--events", paramLabel = "TOPIC", description = "The topic to write.")
  private String events = Topics.USUAL_EVENTS;

  @Option(
      names = "--create-topics",
      paramLabel = "PARTITIONS",
      description = "Create the topics that are missing. The number cannot be changed later.")
  private @Nullable Integer partitions;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "What Kafka keeps the hubs' place and state under.")
  private String group = "nifuda-hub";

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "This hub's own copy of the state.")
  private Path data = Path.of("hub-data");

  @Option(
      names = "--move-lead",
      paramLabel = "DB",
      description = "By how much a site must lead another that hears the item too.")
  private int moveLead = PresenceSettings.USUAL.moveLead();

  @Option(
      names = "--properties",
      paramLabel = "FILE",
      description = "Kafka's properties, for TLS, SASL and tuning.")
  private @Nullable Path properties;

  @Option(names = "--verbose", description = "Show Kafka's own log, and stack traces.")
  boolean verbose;

  @Override
  public Integer call() throws IOException {
    if (verbose) {
      System.setProperty("nifuda.kafka.log", "INFO");
    }
    Topics topics = new Topics(name("--sightings", sightings), name("--events", events));
    name("--sightings", topics.setAside());
    require(
        Set.copyOf(topics.all()).size() == topics.all().size(),
        "--events needs a topic of its own");
    require(moveLead >= 0 && moveLead <= MOST_LEAD, "--move-lead is from 0 to " + MOST_LEAD);
    require(
        partitions == null || (partitions >= 1 && partitions <= MOST_PARTITIONS),
        "--create-topics is from 1 to " + MOST_PARTITIONS);
    Properties settings =
        KafkaSettings.of(
            properties == null ? Map.of() : KafkaSettings.read(properties),
            brokers.stream()
                .map(it -> KafkaDestination.broker(it.strip()))
                .collect(Collectors.joining(",")),
            name("--group", group),
            data);
    try (Cluster cluster = new Cluster(settings)) {
      prepare(cluster, topics);
      try (Hub hub = new Hub(topics, Replay.rule(moveLead), settings)) {
        hub.run(cluster);
      }
    } catch (InterruptedException e) {
      // Ctrl-C.
    }
    return 0;
  }

  private void prepare(Cluster cluster, Topics topics) throws IOException, InterruptedException {
    List<String> missing = cluster.lacks(topics);
    for (String topic : missing) {
      if (partitions == null) {
        throw new IOException(
            "these topics are missing: "
                + String.join(", ", missing)
                + "; create them, or give --create-topics with a number of partitions");
      }
      cluster.create(topic, topic.equals(topics.setAside()) ? 1 : partitions);
    }
  }

  private static String name(String option, String name) {
    require(
        name.matches(KafkaDestination.TOPIC), option + " is " + KafkaDestination.TOPIC_IN_WORDS);
    return name;
  }

  private static void require(boolean holds, String error) {
    if (!holds) {
      throw new IllegalArgumentException(error);
    }
  }
}
