package org.nifuda.emulator.internal.reader;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.nifuda.emulator.internal.model.Trait;
import org.nifuda.emulator.internal.spec.ReportSpec;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.MessageType;

/** The report buffer: accumulates each ROSpec's sightings until a trigger sends them. */
final class Reports {
  private static final int WARNING_PERCENT = 90;

  private final Setup setup;
  private final Outbox outbox;
  private final Events events;
  private final Map<Long, Map<Sighting, TagReport>> byRoSpec = new LinkedHashMap<>();
  private final AtomicLong reported = new AtomicLong();
  private int accumulated;
  private boolean warned;
  private boolean overflowed;

  Reports(Setup setup, Outbox outbox, Events events) {
    this.setup = setup;
    this.outbox = outbox;
    this.events = events;
  }

  void accumulate(long roSpecId, ReportSpec spec, TagReport report) {
    Map<Sighting, TagReport> reports =
        byRoSpec.computeIfAbsent(roSpecId, id -> new LinkedHashMap<>());
    TagReport earlier = reports.get(report.sighting());
    if (earlier != null) {
      earlier.add(report);
    } else if (makeRoom()) {
      reports.put(report.sighting(), report);
      accumulated++;
    }
    if (spec.firesAtCount(reports.size())) {
      fire(roSpecId);
    }
  }

  void sendAtOnce(TagReport report) {
    if (makeRoom()) {
      send(List.of(report));
    }
  }

  /** Sends what a ROSpec has accumulated. */
  void fire(long roSpecId) {
    Map<Sighting, TagReport> reports = byRoSpec.remove(roSpecId);
    List<TagReport> all = reports == null ? List.of() : List.copyOf(reports.values());
    accumulated -= all.size();
    if (!all.isEmpty() || setup.model().has(Trait.EMPTY_REPORTS)) {
      pages(all).forEach(this::send);
    }
  }

  /** Empties the buffer into at least one message. */
  List<Encoder> takeAll() {
    return pages(take()).stream().map(page -> encode(page, outbox.version())).toList();
  }

  /** Sends everything, if there is anything. */
  void fireAll() {
    if (accumulated > 0) {
      pages(take()).forEach(this::send);
    }
  }

  /** Returns the singulations in all reports sent. Other threads may ask. */
  long reported() {
    return reported.get();
  }

  void clear() {
    byRoSpec.clear();
    accumulated = 0;
  }

  private List<TagReport> take() {
    List<TagReport> all =
        byRoSpec.values().stream().flatMap(each -> each.values().stream()).toList();
    clear();
    return all;
  }

  /** Returns whether one more report can be kept. Each event is sent once as the buffer fills. */
  private boolean makeRoom() {
    int percent = (int) (100L * (accumulated + outbox.heldTags()) / setup.reportBuffer());
    if (percent < WARNING_PERCENT) {
      warned = false;
      overflowed = false;
    } else if (!warned && setup.model().has(Trait.HOLDING)) {
      warned = true;
      events.bufferWarning(percent);
    }
    if (percent < 100) {
      return true;
    }
    if (!overflowed) {
      overflowed = true;
      events.bufferOverflow();
    }
    return setup.model().has(Trait.ZEBRA) && outbox.dropOldestReport();
  }

  private List<List<TagReport>> pages(List<TagReport> reports) {
    int size = setup.model().limits().tagsPerReport();
    return IntStream.iterate(0, from -> from == 0 || from < reports.size(), from -> from + size)
        .mapToObj(from -> reports.subList(from, Math.min(reports.size(), from + size)))
        .toList();
  }

  private void send(List<TagReport> page) {
    outbox.report(page.size(), version -> encode(page, version));
  }

  private Encoder encode(List<TagReport> page, int version) {
    Encoder out = new Encoder(MessageType.RO_ACCESS_REPORT);
    TagReport last = null;
    for (TagReport report : page) {
      report.write(out, setup, version, last);
      last = setup.terse() ? report : null;
      reported.addAndGet(report.count());
    }
    return out;
  }
}
