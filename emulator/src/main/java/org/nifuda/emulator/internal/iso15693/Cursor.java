package org.nifuda.emulator.internal.iso15693;

import org.nifuda.tagformat.Octets;

/** Takes the fields of a frame one after another. */
public final class Cursor {
  private final Octets frame;
  private int position;

  /** The frame is shorter or longer than its fields. */
  public static final class WrongLength extends RuntimeException {
    private static final long serialVersionUID = 1;

    WrongLength() {
      super(null, null, false, false);
    }
  }

  public Cursor(Octets frame) {
    this.frame = frame;
  }

  public int remaining() {
    return frame.length() - position;
  }

  public Octets take(int length) {
    if (length > remaining()) {
      throw new WrongLength();
    }
    position += length;
    return frame.slice(position - length, position);
  }

  public Octets rest() {
    return take(remaining());
  }

  public int octet() {
    return take(1).get(0);
  }

  public long lowFirst(int length) {
    Octets field = take(length);
    long value = 0;
    for (int i = 0; i < length; i++) {
      value |= (long) field.get(i) << (8 * i);
    }
    return value;
  }

  public long highFirst(int length) {
    return new Cursor(Bytes.reversed(take(length))).lowFirst(length);
  }

  /** Checks that nothing is left. */
  public void end() {
    if (remaining() > 0) {
      throw new WrongLength();
    }
  }
}
