package org.nifuda.reader.internal.ble.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Optional;
import org.nifuda.tagformat.Octets;

/**
 * The format of tcpdump, in either byte order.
 *
 * <pre>
 * magic 4 | version 4 | unused 8 | snap length 4 | link type 4
 * each record: seconds 4 | fraction 4 | length kept 4 | length 4 | data
 * </pre>
 */
final class Pcap implements Frame.Reader {
  private static final int MICROSECONDS = 0xA1B2C3D4;
  private static final int NANOSECONDS = 0xA1B23C4D;

  private final Input in;
  private final int nanosATick;
  private final int linkType;

  Pcap(Input in) throws IOException {
    this.in = in;
    ByteBuffer header = in.take(24);
    if (!isOwn(header.getInt(0))) {
      header.order(ByteOrder.LITTLE_ENDIAN);
      in.order(ByteOrder.LITTLE_ENDIAN);
    }
    nanosATick = header.getInt(0) == MICROSECONDS ? 1000 : 1;
    linkType = header.getInt(20) & 0xFFFF;
    if (!LinkTypes.isKnown(linkType)) {
      throw LinkTypes.foreign(linkType);
    }
  }

  static boolean isMagic(int magic) {
    return isOwn(magic) || isOwn(Integer.reverseBytes(magic));
  }

  private static boolean isOwn(int magic) {
    return magic == MICROSECONDS || magic == NANOSECONDS;
  }

  @Override
  public Optional<Frame> next() throws IOException {
    if (!in.startRecord()) {
      return Optional.empty();
    }
    ByteBuffer header = in.take(16);
    Instant time =
        Instant.ofEpochSecond(Input.unsigned(header, 0), Input.unsigned(header, 4) * nanosATick);
    return Optional.of(
        new Frame(
            in.recordStart(),
            time,
            linkType,
            Octets.of(in.take(Input.unsigned(header, 8)).array())));
  }
}
