package org.nifuda.reader.internal.discovery;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.nifuda.reader.internal.llrp.wire.EventDecoder;
import org.nifuda.reader.internal.llrp.wire.Header;
import org.nifuda.reader.internal.llrp.wire.Notice;

/** Listens for a reader's greeting, and hangs up. It leaves the reader's specs as they are. */
public final class LlrpProbe {
  private static final int AT_ONCE = 128;
  private static final int LONGEST_GREETING = 256;

  private LlrpProbe() {}

  /**
   * Returns the readers among {@code targets}, giving each {@code wait} to connect and to greet.
   */
  public static List<Discovered> probe(List<InetSocketAddress> targets, Duration wait)
      throws InterruptedException {
    ExecutorService threads =
        Executors.newFixedThreadPool(AT_ONCE, new DefaultThreadFactory("nifuda-probe", true));
    try {
      int millis = (int) Math.min(Integer.MAX_VALUE, wait.toMillis());
      List<Discovered> found = new ArrayList<>();
      for (Future<Optional<Discovered>> answer :
          targets.stream().map(target -> threads.submit(() -> probe(target, millis))).toList()) {
        answer.get().ifPresent(found::add);
      }
      return found;
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } finally {
      threads.shutdownNow();
    }
  }

  private static Optional<Discovered> probe(InetSocketAddress target, int millis) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(target.getHostString(), target.getPort()), millis);
      socket.setSoTimeout(millis);
      InputStream in = socket.getInputStream();
      ByteBuf frame = Unpooled.buffer().writeBytes(in.readNBytes(Header.LENGTH));
      if (frame.writerIndex() < Header.LENGTH
          || Header.of(frame).type() != Header.READER_EVENT_NOTIFICATION) {
        return Optional.empty();
      }
      frame.writeBytes(
          in.readNBytes(
              Math.max(Header.LENGTH, Math.min(frame.getInt(2), LONGEST_GREETING))
                  - Header.LENGTH));
      for (Notice notice : EventDecoder.decode(frame)) {
        if (notice instanceof Notice.ConnectionAttempt attempt) {
          return Optional.of(
              new Discovered(
                  attempt.status() == 0 ? Discovered.State.OK : Discovered.State.BUSY,
                  Discovered.address(target.getHostString(), target.getPort()),
                  null));
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
