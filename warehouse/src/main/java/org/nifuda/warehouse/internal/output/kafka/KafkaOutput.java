package org.nifuda.warehouse.internal.output.kafka;

import java.io.IOException;
import java.util.List;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.output.Output;

/** A record for each event. */
record KafkaOutput(KafkaLink link) implements Output {
  @Override
  public int batchSize() {
    return KafkaLink.BATCH;
  }

  @Override
  public void send(List<Entry> entries) throws IOException, InterruptedException {
    link.send(entries, Entry::key, Entry::toJson);
  }

  @Override
  public void close() {
    link.close();
  }
}
