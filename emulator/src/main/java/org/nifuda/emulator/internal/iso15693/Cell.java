package org.nifuda.emulator.internal.iso15693;

import org.nifuda.tagformat.Octets;

/** What is written and locked as one: a block, the DSFID or the AFI. */
public final class Cell {
  private volatile Octets content;
  private volatile boolean locked;

  Cell(Octets content, boolean locked) {
    this.content = content;
    this.locked = locked;
  }

  public Octets read() {
    return content;
  }

  public boolean isLocked() {
    return locked;
  }

  public void lock() {
    locked = true;
  }

  /** Sets the first octet, whatever the lock. */
  public void set(int octet) {
    if (octet < 0 || octet > 0xFF) {
      throw new IllegalArgumentException("a DSFID or an AFI is from 0 to 255, not " + octet);
    }
    overlay(Bytes.of(octet));
  }

  /** Sets the first octets, whatever the lock. */
  synchronized void overlay(Octets start) {
    content = start.concat(content.slice(start.length(), content.length()));
  }
}
