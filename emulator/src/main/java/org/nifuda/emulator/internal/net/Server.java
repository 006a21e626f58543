package org.nifuda.emulator.internal.net;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.reader.Link;
import org.nifuda.emulator.internal.reader.Reader;
import org.nifuda.emulator.internal.reader.Setup;

/** The emulator's one thread, with the reader and the sockets that live on it. */
public final class Server {
  private final AtomicReference<@Nullable Thread> thread = new AtomicReference<>();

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

  /** Starts to accept clients, and returns the port. */
  public int listen(InetSocketAddress address) throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel.pipeline().addLast(new FrameHandler(reader, new Link(channel, false)));
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(
          "cannot listen on %s:%d: %s"
              .formatted(
                  address.getAddress().getHostAddress(),
                  address.getPort(),
                  bound.cause().getMessage()),
          bound.cause());
    }
    return ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  /**
   * Changes the reader on its own thread, and waits for that.
   *
   * @throws IllegalStateException after {@link #close}
   */
  public void change(Consumer<Reader> change) {
    if (loop.isShuttingDown()) {
      throw new IllegalStateException("the emulator is closed");
    }
    if (loop.inEventLoop()) {
      change.accept(reader);
    } else {
      loop.submit(() -> change.accept(reader)).syncUninterruptibly();
    }
  }

  /** Closes every socket, and waits for the thread to end unless it is the caller. */
  @SuppressWarnings("FutureReturnValueIgnored") // Joining the thread waits for more.
  public void close() {
    synchronized (this) {
      if (!loop.isShuttingDown()) {
        change(Reader::shutDown);
        loop.shutdownGracefully(0, 5, TimeUnit.SECONDS);
      }
    }
    Thread running = thread.get();
    if (running != null && !loop.inEventLoop()) {
      join(running);
    }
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
