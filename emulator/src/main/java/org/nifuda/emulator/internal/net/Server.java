package org.nifuda.emulator.internal.net;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.reader.Link;
import org.nifuda.emulator.internal.reader.Reader;
import org.nifuda.emulator.internal.reader.Setup;

/** The emulator's one thread, with the reader and the sockets that live on it. */
public final class Server {
  private static final int REDIAL_MILLIS = 250;

  private final AtomicReference<@Nullable Thread> thread = new AtomicReference<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final EventLoop loop;
  private final Reader reader;

  public Server(Setup setup) {
    ThreadFactory threads =
        task -> {
          Thread made = new DefaultThreadFactory("nifuda-emulator", true).newThread(task);
          thread.set(made);
          return made;
        };
    // Not a group, whose end would wake a thread of Netty's own that lingers for a second.
    loop = new SingleThreadIoEventLoop(null, threads, NioIoHandler.newFactory());
    reader = new Reader(setup, loop);
  }

  public Reader reader() {
    return reader;
  }

  /** Starts to accept LLRP clients, and returns the port. */
  public int acceptClients(InetSocketAddress address, @Nullable SslContext tls) throws IOException {
    return listen(address, channel -> speakLlrp(channel, tls, false));
  }

  /** Has {@code setUp} prepare each connection to an address, and returns the port. */
  public int listen(InetSocketAddress address, Consumer<Channel> setUp) throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childHandler(initializer(setUp))
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      String where = NetUtil.toSocketAddressString(address);
      throw new IOException(
          "cannot listen on " + where + ": " + bound.cause().getMessage(), bound.cause());
    }
    return ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  /** Calls a client now, and again whenever the reader has none. */
  public void dial(InetSocketAddress client, @Nullable SslContext tls) {
    Bootstrap bootstrap =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .disableResolver()
            .remoteAddress(client)
            .option(ChannelOption.TCP_NODELAY, true)
            .handler(initializer(channel -> speakLlrp(channel, tls, true)));
    change(unused -> redial(bootstrap, null));
  }

  /**
   * Changes the reader on its own thread, and waits for that.
   *
   * @throws IllegalStateException after {@link #close}
   */
  public void change(Consumer<Reader> change) {
    if (loop.inEventLoop()) {
      change.accept(reader);
      return;
    }
    try {
      loop.submit(() -> change.accept(reader)).syncUninterruptibly();
    } catch (RejectedExecutionException e) {
      throw new IllegalStateException("the emulator is closed", e);
    }
  }

  /** Closes every socket, and waits for the thread to end unless it is the caller. */
  @SuppressWarnings("FutureReturnValueIgnored") // Joining the thread waits for more.
  public void close() {
    if (!closed.getAndSet(true)) {
      change(Reader::shutDown);
      loop.shutdownGracefully(0, 5, TimeUnit.SECONDS);
    }
    Thread running = thread.get();
    if (running != null && !loop.inEventLoop()) {
      join(running);
    }
  }

  private void redial(Bootstrap bootstrap, @Nullable Channel last) {
    boolean inHand = last != null && last.isOpen() && !FrameHandler.hasReachedReader(last);
    Channel call =
        reader.isFree() && !inHand && !closed.get() ? bootstrap.connect().channel() : last;
    reader.later(Duration.ofMillis(REDIAL_MILLIS), () -> redial(bootstrap, call));
  }

  private void speakLlrp(Channel channel, @Nullable SslContext tls, boolean dialled) {
    if (tls != null) {
      channel.pipeline().addLast(tls.newHandler(channel.alloc()));
    }
    channel.pipeline().addLast(new FrameHandler(reader, new Link(channel, dialled), tls != null));
  }

  private static ChannelHandler initializer(Consumer<Channel> setUp) {
    return new ChannelInitializer<Channel>() {
      @Override
      protected void initChannel(Channel channel) {
        setUp.accept(channel);
      }
    };
  }

  private static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
