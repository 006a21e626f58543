package org.nifuda.emulator.internal.reader;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.wire.Dialect;

/** One connection to a client, and what has been agreed on it. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
public final class Link {
  /** How long a client that is not reading has to take the last message. */
  private static final int LINGER_MILLIS = 1000;

  private final Channel channel;
  private final boolean dialled;
  private int negotiatedVersion;
  private boolean impinjExtensions;
  private boolean flushScheduled;
  private boolean closing;

  /** Wraps a channel; {@code dialled} if the reader opened it. */
  public Link(Channel channel, boolean dialled) {
    this.channel = channel;
    this.dialled = dialled;
  }

  boolean isDialled() {
    return dialled;
  }

  int version() {
    return Math.max(1, negotiatedVersion);
  }

  boolean isNegotiated() {
    return negotiatedVersion != 0;
  }

  void negotiate(int version) {
    negotiatedVersion = version;
  }

  void enableImpinjExtensions() {
    impinjExtensions = true;
  }

  Dialect dialect(ReaderModel model) {
    return new Dialect(model, version(), impinjExtensions);
  }

  boolean isOpen() {
    return !closing && channel.isActive();
  }

  /** Returns whether the client is behind with its reading. */
  boolean isCongested() {
    return channel.isActive() && !channel.isWritable();
  }

  /** Sends a message with the others of this turn of the event loop. */
  void send(ByteBuf frame) {
    if (!isOpen()) {
      return;
    }
    channel.write(frame);
    if (!flushScheduled) {
      flushScheduled = true;
      channel.eventLoop().execute(this::flush);
    }
  }

  void flush() {
    flushScheduled = false;
    channel.flush();
  }

  /** Closes after what has been sent. */
  void close() {
    if (isOpen()) {
      closing = true;
      Future<?> linger =
          channel.eventLoop().schedule(this::cut, LINGER_MILLIS, TimeUnit.MILLISECONDS);
      channel.closeFuture().addListener(closed -> linger.cancel(false));
      channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
    }
  }

  /** Closes now. */
  void cut() {
    closing = true;
    channel.close();
  }
}
