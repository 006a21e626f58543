package org.nifuda.warehouse.internal.journal;

import org.jspecify.annotations.Nullable;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.Subject;

/** One thing for the journal to take. The steps of one call are durable together, or not at all. */
public sealed interface Step {
  /** An event. One that tells of an arrival, a move or a departure also changes what is present. */
  record Tell(Event event) implements Step {}

  /** Which antenna of its zone hears an item, and how often it sends, in milliseconds, or 0. */
  record HandOver(
      Subject subject, String reader, int antenna, @Nullable Integer rssi, long interval)
      implements Step {}

  /** Something to remember, or with no value, to forget. */
  record Mark(String name, @Nullable String value) implements Step {}
}
