package org.nifuda.emulator.hf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.nifuda.emulator.HfEmulator;
import org.nifuda.tagformat.Octets;

/**
 * The host's end of the line, on a socket or a pty. It never waits for silence: that nothing came
 * shows in the next reply, which is the first thing read.
 */
final class Host implements AutoCloseable {
  private final ByteChannel line;

  Host(HfEmulator emulator) throws IOException {
    URI address = URI.create(emulator.address());
    line =
        address.getHost() == null
            ? FileChannel.open(link(emulator), StandardOpenOption.READ, StandardOpenOption.WRITE)
            : SocketChannel.open(new InetSocketAddress(address.getHost(), address.getPort()));
  }

  static Path link(HfEmulator emulator) {
    return Path.of(URI.create(emulator.address()).getPath());
  }

  void send(String hex) {
    send(Octets.parse(hex));
  }

  void send(Octets octets) {
    try {
      line.write(ByteBuffer.wrap(octets.toByteArray()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Octets read(int length) {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    try {
      while (buffer.hasRemaining()) {
        if (line.read(buffer) < 0) {
          throw new EOFException();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Octets.of(buffer.array());
  }

  /** Reads an octet at a time, so that a wrong reply fails even if it is too short. */
  void expect(Octets reply) {
    Octets got = Octets.EMPTY;
    while (got.length() < reply.length() && reply.startsWith(got)) {
      got = got.concat(read(1));
    }
    assertThat(got).isEqualTo(reply);
  }

  void exchange(String request, String reply) {
    exchange(Octets.parse(request), Octets.parse(reply));
  }

  void exchange(Octets request, Octets reply) {
    send(request);
    expect(reply);
  }

  @Override
  public void close() throws IOException {
    line.close();
  }
}
