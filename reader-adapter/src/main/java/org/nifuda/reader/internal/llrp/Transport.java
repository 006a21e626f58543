package org.nifuda.reader.internal.llrp;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.Waits;

/** Makes TCP connections to one reader, by dialling or by answering. */
final class Transport implements AutoCloseable {
  private final LlrpSettings settings;
  private final EventLoopGroup loop = SharedLoops.take();
  private final ChannelGroup channels = new DefaultChannelGroup(loop.next(), true);
  private final AtomicBoolean closed = new AtomicBoolean();
  private final BlockingQueue<Channel> callers = new LinkedBlockingQueue<>();
  private boolean listening;

  Transport(LlrpSettings settings) {
    this.settings = settings;
  }

  /**
   * Returns a channel that has not read anything yet.
   *
   * @param callerWait how long to wait for a reader that dials in
   */
  Channel connect(Duration callerWait) throws ReaderException {
    InetSocketAddress named = settings.socket();
    // Looked up here, afresh each time, and not on the event loop.
    InetSocketAddress socket = new InetSocketAddress(named.getHostString(), named.getPort());
    if (socket.isUnresolved()) {
      throw unreachable(
          "no host is called " + named.getHostString() + "; check the spelling", null);
    }
    return settings.dialIn() == null ? dial(socket) : answer(socket, callerWait);
  }

  private Channel dial(InetSocketAddress socket) throws ReaderException {
    ChannelFuture connecting =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) settings.timeout().toMillis())
            .option(ChannelOption.AUTO_READ, false)
            .option(ChannelOption.RECVBUF_ALLOCATOR, smallReads())
            .handler(new ChannelInboundHandlerAdapter())
            .connect(socket);
    keep(connecting);
    Throwable failure = Waits.on(connecting::await).cause();
    if (failure instanceof ConnectTimeoutException) {
      throw unreachable(
          settings.name()
              + " did not answer in "
              + Durations.format(settings.timeout())
              + "; check the address, the cable and any firewall",
          failure);
    } else if (failure instanceof ConnectException) {
      throw unreachable(
          "nothing listens at "
              + settings.name()
              + "; check the address, and that LLRP is switched on in the reader",
          failure);
    } else if (failure != null) {
      throw unreachable("cannot reach " + settings.name() + ": " + failure.getMessage(), failure);
    }
    return connecting.channel();
  }

  private Channel answer(InetSocketAddress socket, Duration wait) throws ReaderException {
    if (!listening) {
      listen(socket);
    }
    return Waits.poll(callers, Deadline.after(wait))
        .orElseThrow(
            () ->
                unreachable(
                    "no reader has dialled in to "
                        + settings.name()
                        + "; set the reader to connect to this computer",
                    null));
  }

  private void listen(InetSocketAddress socket) throws ReaderException {
    ChannelFuture binding =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.AUTO_READ, false)
            .childOption(ChannelOption.RECVBUF_ALLOCATOR, smallReads())
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel caller) {
                    // A reader that dials again has given up its earlier call.
                    Channel earlier = callers.poll();
                    if (earlier != null) {
                      earlier.close();
                    }
                    channels.add(caller);
                    callers.add(caller);
                  }
                })
            .bind(socket);
    keep(binding);
    Throwable failure = Waits.on(binding::await).cause();
    if (failure != null) {
      throw unreachable(
          "cannot listen at " + settings.name() + ": " + failure.getMessage(), failure);
    }
    listening = true;
  }

  /** A channel that could not even be made cannot be closed. */
  private void keep(ChannelFuture opening) {
    if (opening.cause() == null) {
      channels.add(opening.channel());
    }
  }

  /** All that one read brings is queued, even once the link is told to pause. */
  private static RecvByteBufAllocator smallReads() {
    return new AdaptiveRecvByteBufAllocator(4096, 4096, 8192);
  }

  private static ReaderException unreachable(String message, @Nullable Throwable cause) {
    return new ReaderException(Reason.UNREACHABLE, message, cause);
  }

  /** Closes every socket. */
  @Override
  public void close() {
    if (closed.compareAndSet(false, true)) {
      channels.close().awaitUninterruptibly(5, TimeUnit.SECONDS);
      SharedLoops.giveBack();
    }
  }
}
