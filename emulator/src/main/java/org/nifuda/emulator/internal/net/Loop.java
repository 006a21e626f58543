package org.nifuda.emulator.internal.net;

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
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread on which an emulator's reader and sockets live. */
public final class Loop {
  private static final Logger LOG = LoggerFactory.getLogger(Loop.class);
  private static final String NAME = "nifuda-emulator";

  private final AtomicReference<@Nullable Thread> thread = new AtomicReference<>();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final EventLoop events;

  public Loop() {
    ThreadFactory threads =
        task -> {
          Thread made = new DefaultThreadFactory(NAME, true).newThread(task);
          thread.set(made);
          return made;
        };
    // Not a group, whose end would wake a thread of Netty's own that lingers for a second.
    events = new SingleThreadIoEventLoop(null, threads, NioIoHandler.newFactory());
  }

  public EventLoop events() {
    return events;
  }

  /** Has {@code setUp} prepare each connection to an address, and returns the port. */
  public int listen(InetSocketAddress address, Consumer<Channel> setUp) throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(events)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childHandler(initializer(setUp))
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw cannotListen(address, bound.cause());
    }
    return ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  /**
   * Runs a task on the thread, and waits for that.
   *
   * @throws IllegalStateException after {@link #close}
   */
  public void run(Runnable task) {
    if (events.inEventLoop()) {
      task.run();
      return;
    }
    try {
      events.submit(task).syncUninterruptibly();
    } catch (RejectedExecutionException e) {
      throw new IllegalStateException("the emulator is closed", e);
    }
  }

  /** Opens a port and sets the scene in one task, so that no request comes in between. */
  public void runOpening(Runnable task) throws IOException {
    try {
      run(task);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Runs a task on the thread after a time, unless the emulator is closed by then. */
  public Future<?> later(Duration time, Runnable task) {
    Runnable logged =
        () -> {
          try {
            if (!isClosed()) {
              task.run();
            }
          } catch (RuntimeException e) {
            LOG.error("The emulator failed at a timed step", e);
          }
        };
    return events.schedule(logged, TimeUnit.NANOSECONDS.convert(time), TimeUnit.NANOSECONDS);
  }

  boolean isClosed() {
    return closed.get();
  }

  /** Runs a last task, closes every socket, and waits for the thread unless it is the caller. */
  public void close(Runnable last) {
    if (!closed.getAndSet(true)) {
      run(last);
      events.shutdownGracefully(0, 5, TimeUnit.SECONDS);
    }
    Thread running = thread.get();
    if (running != null && !events.inEventLoop()) {
      join(running);
    }
  }

  public static IOException cannotListen(InetSocketAddress address, Throwable cause) {
    String where = NetUtil.toSocketAddressString(address);
    return new IOException("cannot listen on " + where + ": " + cause.getMessage(), cause);
  }

  /** Starts a thread for a wait that the loop cannot do. */
  public static Thread startHelper(Runnable task) {
    Thread helper = new Thread(task, NAME + "-port");
    helper.setDaemon(true);
    helper.start();
    return helper;
  }

  /** Waits for a thread to end, and keeps an interrupt for later. */
  public static void join(Thread thread) {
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

  static ChannelHandler initializer(Consumer<Channel> setUp) {
    return new ChannelInitializer<Channel>() {
      @Override
      protected void initChannel(Channel channel) {
        setUp.accept(channel);
      }
    };
  }
}
