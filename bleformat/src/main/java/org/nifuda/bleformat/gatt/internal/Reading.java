package org.nifuda.bleformat.gatt.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.bleformat.gatt.Datum;
import org.nifuda.bleformat.gatt.Field;
import org.nifuda.bleformat.gatt.GattValue;
import org.nifuda.tagformat.Octets;

/** One decoding. Once it has stopped, it takes no more octets. */
final class Reading extends Pass {
  static final Slot SURPLUS = new Slot("surplus", new Opaque(Definition.LONGEST));

  private final Octets octets;
  private final List<Field> fields = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable String fault;
  private boolean stopped;
  private boolean surplus;
  private int at;
  private int end;

  Reading(Octets octets) {
    this.octets = octets;
    this.end = octets.length();
  }

  int at() {
    return at;
  }

  int left() {
    return end - at;
  }

  /** Returns the octets of this value or record that were taken so far. */
  Octets taken() {
    return octets.slice(start(), at);
  }

  Optional<Octets> take(String name, int size) {
    if (size > left()) {
      String rest = left() == 0 ? "none is" : left() == 1 ? "1 is" : left() + " are";
      fail(name, at, "needs " + Words.octets(size) + ", and " + rest + " left");
    }
    if (stopped) {
      return Optional.empty();
    }
    at += size;
    return Optional.of(octets.slice(at - size, at));
  }

  /** Reads a part that must end at an offset, and keeps what it leaves. */
  void within(int offset, Part part) {
    int outer = end;
    end = offset;
    part.read(this);
    if (!stopped && left() > 0) {
      surplus = true;
      warner(SURPLUS.name(), at).accept("is " + Words.octets(left()) + " after the last field");
      SURPLUS.read(this);
    }
    end = outer;
  }

  void add(Slot slot, Datum datum, int offset, Octets held) {
    boolean measured =
        datum instanceof Datum.Quantity
            || (datum instanceof Datum.Series series && !series.values().isEmpty());
    String unit = measured ? slot.unit() : "";
    fields.add(new Field(numbered(slot.name()), datum, unit, offset, held, slot.note()));
    remember(slot.name(), datum);
  }

  Consumer<String> warner(String name, int offset) {
    return warning -> warnings.add(placed(name, offset, warning));
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** Marks the value as not to be trusted, and goes on. */
  void spoil(String name, int offset, String why) {
    if (fault == null) {
      fault = placed(name, offset, why);
    } else if (!stopped) {
      warner(name, offset).accept(why);
    }
  }

  /** Marks the value as not to be trusted, and stops. */
  void fail(String name, int offset, String why) {
    spoil(name, offset, why);
    stopped = true;
  }

  boolean hasStopped() {
    return stopped;
  }

  /** Returns whether the layout and the octets ended together. */
  boolean fits() {
    return !stopped && !surplus;
  }

  private String placed(String name, int offset, String text) {
    return numbered(name) + " at offset " + offset + " " + text;
  }

  GattValue value() {
    return new GattValue(fields, warnings, Optional.ofNullable(fault));
  }
}
