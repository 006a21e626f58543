package org.nifuda.emulator.internal.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.reader.Link;
import org.nifuda.emulator.internal.reader.Reader;
import org.nifuda.emulator.internal.reader.Setup;

/** An LLRP reader and its sockets. */
public final class Server {
  private static final int REDIAL_MILLIS = 250;

  private final Loop loop = new Loop();
  private final Reader reader;

  public Server(Setup setup) {
    reader = new Reader(setup, loop.events());
  }

  public Loop loop() {
    return loop;
  }

  public Reader reader() {
    return reader;
  }

  /** Starts to accept LLRP clients, and returns the port. */
  public int acceptClients(InetSocketAddress address, @Nullable SslContext tls) throws IOException {
    return loop.listen(address, channel -> speakLlrp(channel, tls, false));
  }

  /** Calls a client now, and again whenever the reader has none. */
  public void dial(InetSocketAddress client, @Nullable SslContext tls) {
    Bootstrap bootstrap =
        new Bootstrap()
            .group(loop.events())
            .channel(NioSocketChannel.class)
            .disableResolver()
            .remoteAddress(client)
            .option(ChannelOption.TCP_NODELAY, true)
            .handler(Loop.initializer(channel -> speakLlrp(channel, tls, true)));
    change(unused -> redial(bootstrap, null));
  }

  /**
   * Changes the reader on its own thread, and waits for that.
   *
   * @throws IllegalStateException after {@link #close}
   */
  public void change(Consumer<Reader> change) {
    loop.run(() -> change.accept(reader));
  }

  /** Closes every socket, and waits for the thread to end unless it is the caller. */
  public void close() {
    loop.close(reader::shutDown);
  }

  private void redial(Bootstrap bootstrap, @Nullable Channel last) {
    boolean inHand = last != null && last.isOpen() && !FrameHandler.hasReachedReader(last);
    Channel call =
        reader.isFree() && !inHand && !loop.isClosed() ? bootstrap.connect().channel() : last;
    reader.later(Duration.ofMillis(REDIAL_MILLIS), () -> redial(bootstrap, call));
  }

  private void speakLlrp(Channel channel, @Nullable SslContext tls, boolean dialled) {
    if (tls != null) {
      channel.pipeline().addLast(tls.newHandler(channel.alloc()));
    }
    channel.pipeline().addLast(new FrameHandler(reader, new Link(channel, dialled), tls != null));
  }
}
