package org.nifuda.app.console;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderListener;

/**
 * Saves a conversation for Wireshark. The frames are real; the IPv4 and TCP headers around them are
 * made up, with the reader at 127.0.0.2, so that a TLS link or a serial line is readable too.
 */
public final class PcapFile implements AutoCloseable {
  private static final int LINKTYPE_RAW = 101;
  private static final int HEADERS = 40;
  private static final int SEGMENT = 60_000;
  private static final int[] HOSTS = {0x7F000001, 0x7F000002};
  private static final int LLRP_PORT = 5084;
  private static final int SERIAL_SERVER_PORT = 4001;

  private final Path path;
  private final DataOutputStream out;
  private final int[] sequence = {1, 1};
  private final int[] ports = {49152, 0};
  private @Nullable IOException failure;

  /** Creates the file. It replaces an earlier capture, but no other kind of file. */
  public PcapFile(Path path) throws IOException {
    this.path = path;
    byte[] header =
        ByteBuffer.allocate(24)
            .putInt(0xA1B2C3D4)
            .putShort((short) 2)
            .putShort((short) 4)
            .putLong(0)
            .putInt(0xFFFF)
            .putInt(LINKTYPE_RAW)
            .array();
    if (Files.isRegularFile(path)
        && Files.size(path) > 0
        && !Arrays.equals(header, start(path, header.length))) {
      throw new IllegalArgumentException(
          path + " exists and is not a capture of Nifuda's; give another name");
    }
    try {
      out = new DataOutputStream(new BufferedOutputStream(new FileOutputStream(path.toFile())));
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot write the capture " + e.getMessage(), e);
    }
    out.write(header);
  }

  private static byte[] start(Path path, int length) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return in.readNBytes(length);
    }
  }

  /** Appends a message. A failure is kept for {@link #close}, and does not disturb the job. */
  public synchronized void add(ReaderListener.Message message) {
    byte[] frame = message.frame().toByteArray();
    int from = message.sent() ? 0 : 1;
    if (ports[1] == 0) {
      // Wireshark goes by the port. An LLRP frame has its length in octets 2 to 5.
      boolean llrp = frame.length >= 10 && ByteBuffer.wrap(frame).getInt(2) == frame.length;
      ports[1] = llrp ? LLRP_PORT : SERIAL_SERVER_PORT;
    }
    try {
      for (int at = 0; at < frame.length && failure == null; at += SEGMENT) {
        int length = Math.min(SEGMENT, frame.length - at);
        writeHeaders(message.time(), from, length);
        out.write(frame, at, length);
        sequence[from] += length;
      }
      out.flush();
    } catch (IOException e) {
      failure = e;
    }
  }

  private void writeHeaders(Instant time, int from, int length) throws IOException {
    int to = 1 - from;
    // Record: seconds, microseconds, octets saved, octets sent.
    out.writeInt((int) time.getEpochSecond());
    out.writeInt(time.getNano() / 1000);
    out.writeInt(HEADERS + length);
    out.writeInt(HEADERS + length);
    // IPv4: version and length, don't fragment, TTL and protocol, no checksum, addresses.
    out.writeInt(0x45000000 | (HEADERS + length));
    out.writeLong(0x0000_4000_4006_0000L);
    out.writeInt(HOSTS[from]);
    out.writeInt(HOSTS[to]);
    // TCP: ports, sequence and acknowledgement, PSH and ACK, window, no checksum.
    out.writeInt(ports[from] << 16 | ports[to]);
    out.writeInt(sequence[from]);
    out.writeInt(sequence[to]);
    out.writeLong(0x5018_FFFF_0000_0000L);
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      out.close();
    } catch (IOException e) {
      failure = e;
    }
    if (failure != null) {
      throw new IOException(
          "the capture " + path + " is incomplete: " + failure.getMessage(), failure);
    }
  }
}
