package org.nifuda.emulator.internal.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.io.IOException;
import java.util.List;
import org.nifuda.emulator.internal.reader.Link;
import org.nifuda.emulator.internal.reader.Reader;
import org.nifuda.emulator.internal.wire.Frame;
import org.nifuda.tagformat.Octets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Cuts one connection's bytes into messages, and tells the reader what happens on it. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failed close.
final class FrameHandler extends ByteToMessageDecoder {
  private static final Logger LOG = LoggerFactory.getLogger(FrameHandler.class);

  /** Past this much unsent, a client that only writes is no longer listened to. */
  private static final int MOST_UNSENT_OCTETS = 32 << 20;

  private final Reader reader;
  private final Link link;
  private final boolean tls;
  private boolean opened;
  private boolean framingLost;

  FrameHandler(Reader reader, Link link, boolean tls) {
    this.tls = tls;
    this.reader = reader;
    this.link = link;
  }

  /** Returns whether a channel has finished connecting, its handshake included. */
  static boolean hasReachedReader(Channel channel) {
    FrameHandler handler = channel.pipeline().get(FrameHandler.class);
    return handler != null && handler.opened;
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    if (!tls) {
      open();
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) throws Exception {
    if (event instanceof SslHandshakeCompletionEvent handshake) {
      if (handshake.isSuccess()) {
        open();
      } else {
        LOG.warn("A TLS handshake failed: {}", handshake.cause().toString());
      }
    }
    super.userEventTriggered(context, event);
  }

  private void open() {
    if (!opened) {
      opened = true;
      reader.opened(link);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) throws Exception {
    super.channelInactive(context);
    reader.closed(link);
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    if (context.channel().isWritable()) {
      context.channel().config().setAutoRead(true);
    }
  }

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused) {
    if (framingLost) {
      in.skipBytes(in.readableBytes());
    } else if (in.readableBytes() >= Frame.HEADER) {
      long length = in.getUnsignedInt(in.readerIndex() + 2);
      int most = reader.model().limits().frameOctets();
      if (length < Frame.HEADER || length > most) {
        LOG.warn("Closing the link: a message claims {} octets, not 10 to {}", length, most);
        framingLost = true;
        reader.framingLost(link);
      } else if (in.readableBytes() >= length) {
        reader.received(
            link, new Frame(Octets.of(ByteBufUtil.getBytes(in.readSlice((int) length)))));
        if (context.channel().bytesBeforeWritable() > MOST_UNSENT_OCTETS) {
          context.channel().config().setAutoRead(false);
        }
      }
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (cause instanceof IOException || cause.getCause() instanceof IOException) {
      LOG.debug("The link failed", cause);
    } else {
      LOG.error("The emulator failed, and closes the link", cause);
    }
    context.close();
  }
}
