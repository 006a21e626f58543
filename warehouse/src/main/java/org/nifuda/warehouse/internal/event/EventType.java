package org.nifuda.warehouse.internal.event;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of event. */
public enum EventType {
  ARRIVED,
  MOVED,
  DEPARTED,
  COMMISSIONED,
  RETIRED,
  READER_UP,
  READER_DOWN,
  ANTENNA_UP,
  ANTENNA_DOWN,
  JOURNAL_FULL,
  JOURNAL_OK,
  LOW_BATTERY,
  READING,
  THRESHOLD;

  private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /** Returns the type that has this word. */
  public static EventType parse(String word) {
    for (EventType type : values()) {
      if (type.word.equals(word)) {
        return type;
      }
    }
    throw new IllegalArgumentException(
        "an event's type is one of "
            + Stream.of(values()).map(EventType::word).collect(Collectors.joining(", ")));
  }

  /** Returns its name in JSON and in a site file. */
  public String word() {
    return word;
  }
}
