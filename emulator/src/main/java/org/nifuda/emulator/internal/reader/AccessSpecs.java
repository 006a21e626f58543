package org.nifuda.emulator.internal.reader;

import java.util.List;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.spec.AccessSpec;
import org.nifuda.emulator.internal.wire.Decoder;
import org.nifuda.emulator.internal.wire.Encoder;
import org.nifuda.emulator.internal.wire.Parameter;

/** The reader's AccessSpecs and their states. */
final class AccessSpecs {
  private final SpecTable<Entry> table;

  /** An AccessSpec that the reader holds. */
  static final class Entry {
    private final AccessSpec spec;
    private boolean active;
    private int executions;

    private Entry(AccessSpec spec) {
      this.spec = spec;
    }

    AccessSpec spec() {
      return spec;
    }

    boolean isSpent() {
      return spec.count() > 0 && executions >= spec.count();
    }
  }

  AccessSpecs(ReaderModel model, Config config) {
    table = new SpecTable<>(model.limits().accessSpecs(), config);
  }

  List<Long> ids() {
    return table.ids();
  }

  void add(Decoder message) {
    AccessSpec spec =
        message.required(Parameter.ACCESS_SPEC, in -> AccessSpec.read(in, table::has));
    message.end();
    table.add(message, spec.id(), new Entry(spec));
  }

  void setActive(Decoder message, boolean active) {
    select(message).forEach(entry -> entry.active = active);
  }

  void delete(Decoder message) {
    select(message).forEach(this::remove);
  }

  void clear() {
    table.all().forEach(this::remove);
  }

  void write(Encoder out) {
    table.all().forEach(entry -> entry.spec.write(out, entry.active));
  }

  /** Returns the specs for a round that starts now. Later messages do not change that round. */
  List<Entry> activeFor(long roSpecId, int antenna) {
    return table.all().stream()
        .filter(entry -> entry.active && entry.spec.appliesTo(roSpecId, antenna))
        .toList();
  }

  /** Counts an execution, whether or not it succeeds. */
  void executing(Entry entry) {
    entry.executions++;
    if (entry.isSpent()) {
      remove(entry);
    }
  }

  private List<Entry> select(Decoder message) {
    return table.select(message, "AccessSpecID", true);
  }

  private void remove(Entry entry) {
    table.remove(entry.spec.id(), entry);
  }
}
