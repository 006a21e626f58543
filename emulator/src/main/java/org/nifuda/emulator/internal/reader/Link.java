package org.nifuda.emulator.internal.reader;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.util.concurrent.Future;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.nifuda.emulator.internal.model.ReaderModel;
import org.nifuda.emulator.internal.wire.Dialect;

/** One connection to a client, and what has been agreed on it. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
public final class Link {
  /** How long a client that is not reading has to take the last message. */
  private static final int LINGER_MILLIS = 1000;

  /** A client that sends more messages than this into a stall is cut off. */
  private static final int MOST_STALLED_MESSAGES = 1000;

  private final Channel channel;
  private final boolean dialled;
  private final Deque<ByteBuf> unsent = new ArrayDeque<>();
  private final Deque<Runnable> unheard = new ArrayDeque<>();
  private int negotiatedVersion;
  private boolean impinjExtensions;
  private boolean flushScheduled;
  private boolean corked;
  private boolean stalled;
  private boolean ended;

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

  /** Returns whether the client is behind with its reading. */
  boolean isCongested() {
    return channel.isActive() && !channel.isWritable();
  }

  boolean isStalled() {
    return stalled;
  }

  /** Sends a message with the others of this turn of the event loop. */
  void send(ByteBuf frame) {
    if (isOpen()) {
      unsent.add(frame);
      pass();
    }
  }

  void flush() {
    flushScheduled = false;
    channel.flush();
  }

  /** Keeps back what is sent, so that a fault can still take it. */
  void setCorked(boolean corked) {
    this.corked = corked;
    pass();
  }

  void setStalled(boolean stalled) {
    this.stalled = stalled;
    pass();
  }

  /** Handles a message now, or when the stall is over. */
  void hear(Runnable handler) {
    if (unheard.size() == MOST_STALLED_MESSAGES) {
      cut();
    } else {
      unheard.add(handler);
      catchUp();
    }
  }

  /** Goes on with the message in hand now, or first of all when the stall is over. */
  void resumeWith(Runnable rest) {
    if (stalled) {
      unheard.addFirst(rest);
    } else {
      rest.run();
    }
  }

  void catchUp() {
    while (!stalled && !unheard.isEmpty()) {
      unheard.remove().run();
    }
  }

  /** Closes after what has been sent. */
  void close() {
    if (isOpen()) {
      unsent.forEach(channel::write);
      silence();
      Future<?> linger =
          channel.eventLoop().schedule(this::cut, LINGER_MILLIS, TimeUnit.MILLISECONDS);
      channel.closeFuture().addListener(closed -> linger.cancel(false));
      channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(ChannelFutureListener.CLOSE);
    }
  }

  /** Closes now, without even the farewell of TLS. */
  void cut() {
    silence();
    ChannelHandlerContext nearestSocket = channel.pipeline().firstContext();
    if (nearestSocket != null) {
      nearestSocket.close();
    }
  }

  /** Sends nothing more, and leaves the socket as it is. */
  void silence() {
    ended = true;
    unsent.clear();
    unheard.clear();
  }

  private boolean isOpen() {
    return !ended && channel.isActive();
  }

  private void pass() {
    while (!corked && !stalled && !unsent.isEmpty()) {
      channel.write(unsent.remove());
      if (!flushScheduled) {
        flushScheduled = true;
        channel.eventLoop().execute(this::flush);
      }
    }
  }
}
