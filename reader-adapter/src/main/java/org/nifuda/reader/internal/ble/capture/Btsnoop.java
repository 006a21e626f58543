package org.nifuda.reader.internal.ble.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.nifuda.tagformat.Octets;

/**
 * The format of Android and btmon. All is big-endian.
 *
 * <pre>
 * "btsnoop" 00 | version 4 | datalink 4
 * each record: length 4 | length kept 4 | flags 4 | drops 4 | microseconds 8 | data
 * </pre>
 */
final class Btsnoop implements Frame.Reader {
  static final Octets MAGIC = Octets.parse("6274736E6F6F7000");

  private static final long UNIX_EPOCH = 0x00DC_DDB3_0F2F_8000L;
  private static final int BARE = 1001;
  private static final int H4 = 1002;
  private static final int MONITOR = 2001;

  private final Input in;
  private final int datalink;

  Btsnoop(Input in) throws IOException {
    this.in = in;
    ByteBuffer header = in.take(16);
    datalink = header.getInt(12);
    if (header.getInt(8) != 1) {
      throw in.fault("has btsnoop version " + header.getInt(8) + "; only 1 is defined");
    } else if (datalink != BARE && datalink != H4 && datalink != MONITOR) {
      throw in.fault("has datalink " + datalink + ", not 1001, 1002 or 2001");
    }
  }

  @Override
  public Optional<Frame> next() throws IOException {
    if (!in.startRecord()) {
      return Optional.empty();
    }
    ByteBuffer header = in.take(24);
    Octets data = Octets.of(in.take(Input.unsigned(header, 4)).array());
    Instant time = Instant.EPOCH.plus(header.getLong(16) - UNIX_EPOCH, ChronoUnit.MICROS);
    int flags = header.getInt(8);
    if (datalink != H4) {
      // Bare: bit 0 is "received", bit 1 "command or event". Monitor: the opcode of an event is 3.
      boolean event = (flags & (datalink == BARE ? 3 : 0xFFFF)) == 3;
      data = event ? Octets.of((byte) LinkTypes.H4_EVENT).concat(data) : Octets.EMPTY;
    }
    return Optional.of(new Frame(in.recordStart(), time, LinkTypes.H4, data));
  }
}
