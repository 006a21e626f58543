package org.nifuda.emulator.internal.gen2;

import org.nifuda.emulator.Gen2Tag;

/** One stay of a tag in one field. A tag that leaves and comes back has lost power in between. */
public final class Placement {
  private final Gen2Tag tag;
  private final Transponder transponder;
  private volatile int rssi;
  private volatile boolean present = true;

  Placement(Gen2Tag tag, Transponder transponder) {
    this.tag = tag;
    this.transponder = transponder;
  }

  public Gen2Tag tag() {
    return tag;
  }

  public Transponder transponder() {
    return transponder;
  }

  /** Returns the RSSI in dBm at a transmit power of 30 dBm. */
  public int rssi() {
    return rssi;
  }

  /** Returns whether the tag is still there, and alive. */
  public boolean answers() {
    return present && !transponder.isKilled();
  }

  void moveTo(int rssi) {
    this.rssi = rssi;
  }

  void end() {
    present = false;
  }
}
