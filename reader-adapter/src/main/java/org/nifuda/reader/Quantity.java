package org.nifuda.reader;

/** What a sensor measures. A release may add kinds. */
public enum Quantity {
  TEMPERATURE("°C"),
  /** Relative humidity. */
  HUMIDITY("%"),
  PRESSURE("Pa"),
  ILLUMINANCE("lx"),
  /** The magnitude, over three axes. */
  ACCELERATION("m/s²"),
  /** Of the battery. */
  VOLTAGE("V"),
  /** The charge that is left. */
  BATTERY("%");

  private final String unit;

  Quantity(String unit) {
    this.unit = unit;
  }

  /** Returns the symbol of the unit that its readings are in. */
  public String unit() {
    return unit;
  }
}
