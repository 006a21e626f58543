package org.nifuda.warehouse.internal.event;

import java.util.UUID;

/**
 * An event as the journal holds it.
 *
 * @param sequence its place in the journal, from 1
 * @param run drawn at each opening of a journal, so that no id comes twice, even from a restored
 *     copy
 */
public record Entry(long sequence, long run, Event event) {
  private static final long VARIANT = Long.MIN_VALUE;

  /** Returns the id: a version 8 UUID (RFC 9562) of the run, then the sequence. */
  public UUID id() {
    return new UUID((run & ~0xF000L) | 0x8000L, VARIANT | sequence);
  }

  /** Returns the sequence that an id holds. */
  public static long sequenceOf(UUID id) {
    return id.getLeastSignificantBits() & (Long.MAX_VALUE >>> 1);
  }

  /** Returns what events must keep their order by: the item, or else the sensor or the reader. */
  public String key() {
    Subject subject = event.subject();
    if (subject != null) {
      return subject.key();
    }
    String sensor = event.get(Field.SENSOR);
    String reader = event.get(Field.READER);
    if (sensor != null) {
      return "sensor:" + sensor;
    }
    return reader == null ? "journal" : "reader:" + reader;
  }

  /** Returns one line of JSON, the same each time. */
  public String toJson() {
    return EventJson.write(this);
  }
}
