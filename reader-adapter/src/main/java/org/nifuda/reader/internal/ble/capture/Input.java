package org.nifuda.reader.internal.ble.capture;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.nifuda.tagformat.Octets;

/** A capture's octets, read once from start to end, so that its size does not matter. */
final class Input {
  /** The most that tcpdump and Wireshark keep of one packet. */
  static final int MOST_OCTETS = 262_144;

  private final InputStream in;
  private long offset;
  private long recordStart;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;

  /** Takes a stream that supports marks. */
  Input(InputStream in) {
    this.in = in;
  }

  void order(ByteOrder order) {
    this.order = order;
  }

  /** Notes that a record starts here, and returns false if the file ends instead. */
  boolean startRecord() throws IOException {
    recordStart = offset;
    return peek(in, 1).length() > 0;
  }

  long recordStart() {
    return recordStart;
  }

  static Octets peek(InputStream in, int length) throws IOException {
    in.mark(length);
    byte[] head = in.readNBytes(length);
    in.reset();
    return Octets.of(head);
  }

  ByteBuffer take(long length) throws IOException {
    if (length < 0 || length > MOST_OCTETS) {
      throw fault("claims " + length + " octets; the limit is " + MOST_OCTETS);
    }
    byte[] octets = new byte[(int) length];
    int count = in.readNBytes(octets, 0, octets.length);
    offset += count;
    if (count < length) {
      throw fault("is cut: the file ends at offset " + offset);
    }
    return ByteBuffer.wrap(octets).order(order);
  }

  void skip(long length) throws IOException {
    for (long left = length; left > 0; left -= MOST_OCTETS) {
      take(Math.min(left, MOST_OCTETS));
    }
  }

  IllegalArgumentException fault(String what) {
    return new IllegalArgumentException(
        (recordStart == 0 ? "the header " : "the record at offset " + recordStart + " ") + what);
  }

  static long unsigned(ByteBuffer buffer, int at) {
    return Integer.toUnsignedLong(buffer.getInt(at));
  }
}
