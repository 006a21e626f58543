package org.nifuda.hub;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.warehouse.internal.output.hub.SightingJson;
import org.nifuda.warehouse.internal.output.hub.SiteSighting;
import org.nifuda.warehouse.internal.presence.Rule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each sighting to its item's history, and the events that follow to their topic. */
final class Follower extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
  /** The changelog is named after it, so it can never change. */
  static final String STORE = "items";

  private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
  private static final String EVENTS = "events";
  private static final String SET_ASIDE = "set-aside";

  private final Topics topics;
  private final Rule rule;
  private Deadline nextComplaint = Deadline.after(Duration.ZERO);

  private Follower(Topics topics, Rule rule) {
    this.topics = topics;
    this.rule = rule;
  }

  static Topology topology(Topics topics, Rule rule) {
    ByteArraySerializer octets = new ByteArraySerializer();
    return new Topology()
        // The usual extractor ends the hub at a record with no timestamp.
        .addSource(
            (record, partitionTime) -> Math.max(0, record.timestamp()),
            "sightings",
            topics.sightings())
        .addProcessor("follower", () -> new Follower(topics, rule), "sightings")
        .addStateStore(
            Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(STORE), Serdes.ByteArray(), Serdes.ByteArray()),
            "follower")
        .addSink(EVENTS, topics.events(), octets, octets, "follower")
        .addSink(SET_ASIDE, topics.setAside(), octets, octets, "follower");
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    SiteSighting sighting;
    try {
      sighting = read(record);
    } catch (IllegalArgumentException e) {
      setAside(record, String.valueOf(e.getMessage()));
      return;
    }
    KeyValueStore<byte[], byte[]> store = context().getStateStore(STORE);
    byte[] key = sighting.ucode().toOctets().toByteArray();
    byte[] before = store.get(key);
    History history =
        before == null
            ? new History(sighting.ucode())
            : HistoryFormat.read(sighting.ucode(), before);
    for (Movement event : history.take(rule, sighting, record.timestamp())) {
      context().forward(new Record<>(record.key(), event.toJson(), record.timestamp()), EVENTS);
    }
    byte[] after = HistoryFormat.write(history);
    if (!Arrays.equals(before, after)) {
      store.put(key, after);
    }
  }

  private static SiteSighting read(Record<byte[], byte[]> record) {
    if (record.value() == null) {
      throw new IllegalArgumentException("it has no value");
    }
    SiteSighting sighting = SightingJson.read(record.value());
    // With another key, one item's sightings would go to different hubs.
    if (!Arrays.equals(
        record.key(), sighting.ucode().toString().getBytes(StandardCharsets.US_ASCII))) {
      throw new IllegalArgumentException("its key must be its ucode, as 32 upper-case digits");
    }
    if (record.timestamp() == 0) {
      throw new IllegalArgumentException("it has no timestamp");
    }
    return sighting;
  }

  private void setAside(Record<byte[], byte[]> record, String fault) {
    String reason =
        context()
                .recordMetadata()
                .map(
                    it ->
                        "%s, partition %d, offset %d: "
                            .formatted(it.topic(), it.partition(), it.offset()))
                .orElse("")
            + fault;
    if (nextComplaint.hasPassed()) {
      nextComplaint = Deadline.after(Duration.ofSeconds(10));
      LOG.error("{}; it is set aside in {}", reason, topics.setAside());
    }
    context()
        .forward(
            new Record<>(
                start(record.key()),
                start(record.value()),
                record.timestamp(),
                new RecordHeaders().add("reason", reason.getBytes(StandardCharsets.UTF_8))),
            SET_ASIDE);
  }

  /** A record at the broker's limit would be over it with the header. */
  private static byte @Nullable [] start(byte @Nullable [] octets) {
    return octets == null
        ? null
        : Arrays.copyOf(octets, Math.min(octets.length, SightingJson.LONGEST));
  }
}
