package org.nifuda.warehouse.internal.event;

import java.util.Locale;

/** The fields of an event that hold text, named in JSON in lower case. */
public enum Field {
  /** Where the item is now, or was before it departed. */
  ZONE,
  /** The zone that it moved from. */
  FROM,
  PORTAL,
  /** {@code in} or {@code out}, through a portal. */
  DIRECTION,
  READER,
  /** The item's name in the ledger. */
  ITEM,
  SENSOR,
  /** Of a threshold: {@code temperature}, say. */
  QUANTITY,
  /** Of a threshold: {@code above}, {@code below} or {@code normal}. */
  STATE,
  DETAIL;

  private final String word = name().toLowerCase(Locale.ROOT);

  /** Returns its name in JSON. */
  public String word() {
    return word;
  }
}
