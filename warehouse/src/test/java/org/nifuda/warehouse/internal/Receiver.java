package org.nifuda.warehouse.internal;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.output.Destination;
import org.nifuda.warehouse.internal.output.Output;
import org.nifuda.warehouse.internal.output.Refused;
import org.nifuda.warehouse.internal.settings.OutputSettings;

/** An output that keeps what it is sent, and can be down, hang, or refuse. */
final class Receiver implements Destination {
  final List<Entry> taken = new CopyOnWriteArrayList<>();
  final AtomicInteger tries = new AtomicInteger();
  final AtomicInteger openings = new AtomicInteger();
  final AtomicInteger idles = new AtomicInteger();
  volatile boolean down;
  volatile boolean hung;
  volatile Predicate<Entry> refuses = entry -> false;

  OutputSettings named(String name, EventType... types) {
    return new OutputSettings(name, Set.of(types.length == 0 ? EventType.values() : types), this);
  }

  List<Long> sequences() {
    return taken.stream().map(Entry::sequence).toList();
  }

  @Override
  public String type() {
    return "file";
  }

  @Override
  public String where() {
    return toString();
  }

  @Override
  public Output open() {
    openings.incrementAndGet();
    return new Output() {
      @Override
      public int batchSize() {
        return 100;
      }

      @Override
      public void send(List<Entry> entries) throws IOException, InterruptedException {
        tries.incrementAndGet();
        if (hung) {
          new CountDownLatch(1).await();
        } else if (down) {
          throw new IOException("it is down");
        } else if (entries.stream().anyMatch(refuses)) {
          throw new Refused("no such item");
        }
        taken.addAll(entries);
      }

      @Override
      public void idle() {
        idles.incrementAndGet();
      }

      @Override
      public void close() {}
    };
  }
}
