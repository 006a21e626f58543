package org.nifuda.warehouse.internal.event;

/** The fields of an event that hold text. */
public enum Field {
  /** Where the item is now, or was before it departed. */
  ZONE("zone"),
  /** The zone that it moved from. */
  FROM("from"),
  PORTAL("portal"),
  /** {@code in} or {@code out}, through a portal. */
  DIRECTION("direction"),
  READER("reader"),
  /** The item's name in the ledger. */
  ITEM("item"),
  SENSOR("sensor"),
  /** Of a threshold: {@code temperature}, say. */
  QUANTITY("quantity"),
  /** Of a threshold: {@code above}, {@code below} or {@code normal}. */
  STATE("state"),
  DETAIL("detail"),
  /** Of a departure: when the item was last heard, unless that was before a restart. */
  LAST_SEEN("lastSeen");

  private final String word;

  Field(String word) {
    this.word = word;
  }

  /** Returns its name in JSON. */
  public String word() {
    return word;
  }
}
