package org.nifuda.emulator.internal.port;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.NetUtil;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nifuda.emulator.internal.net.Loop;
import org.nifuda.tagformat.Octets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A serial server's raw port on loopback. A new client takes the line from the one before. */
public final class TcpPort implements Port {
  private static final Logger LOG = LoggerFactory.getLogger(TcpPort.class);
  private static final int MOST_UNSENT = 1 << 20;

  private final Loop loop;
  private InetSocketAddress address;
  private @Nullable Listener listener;
  private @Nullable Socket placeholder;
  private @Nullable Channel client;

  /** On a thread of its own, since a socket in a selector goes on listening after it is closed. */
  private record Listener(ServerSocketChannel socket, Thread thread) {}

  public TcpPort(Loop loop, int port) {
    this.loop = loop;
    address = new InetSocketAddress(NetUtil.LOCALHOST4, port);
  }

  @Override
  public void open(int baud, Consumer<Octets> receiver) throws IOException {
    release();
    ServerSocketChannel socket = ServerSocketChannel.open();
    try {
      socket.bind(address);
    } catch (IOException e) {
      socket.close();
      throw Loop.cannotListen(address, e);
    }
    address = new InetSocketAddress(NetUtil.LOCALHOST4, socket.socket().getLocalPort());
    listener = new Listener(socket, Loop.startHelper(() -> accept(socket, receiver)));
  }

  @Override
  public void write(Octets octets) {
    if (client != null && client.isWritable()) {
      client.writeAndFlush(Unpooled.wrappedBuffer(octets.toByteArray()));
    }
  }

  @Override
  public OptionalInt clientBaud() {
    return OptionalInt.empty();
  }

  @Override
  public void shut() {
    if (listener != null) {
      close(listener.socket());
      Loop.join(listener.thread());
      listener = null;
    }
    hangUp();
    // A socket that does not listen refuses clients, and keeps the system from reusing the port.
    placeholder = new Socket();
    try {
      placeholder.setReuseAddress(true);
      placeholder.bind(address);
    } catch (IOException e) {
      LOG.debug("The port is not kept while the reader is unplugged", e);
    }
  }

  @Override
  public void release() {
    if (placeholder != null) {
      close(placeholder);
      placeholder = null;
    }
  }

  @Override
  public String address() {
    return "+tcp://127.0.0.1:" + address.getPort();
  }

  private void accept(ServerSocketChannel socket, Consumer<Octets> receiver) {
    try {
      while (true) {
        SocketChannel accepted = socket.accept();
        loop.events().execute(() -> serve(socket, accepted, receiver));
      }
    } catch (IOException e) {
      if (socket.isOpen()) {
        LOG.error("The emulator can accept no more clients", e);
      }
    }
  }

  private void serve(ServerSocketChannel from, SocketChannel accepted, Consumer<Octets> receiver) {
    if (!from.isOpen()) {
      close(accepted);
      return;
    }
    hangUp();
    client = new NioSocketChannel(accepted);
    client.config().setOption(ChannelOption.TCP_NODELAY, true);
    client.config().setWriteBufferWaterMark(new WriteBufferWaterMark(MOST_UNSENT, MOST_UNSENT));
    client.pipeline().addLast(new Inlet(receiver));
    loop.events().register(client);
  }

  private void hangUp() {
    if (client != null) {
      client.close();
      client = null;
    }
  }

  private static void close(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      LOG.debug("A socket did not close cleanly", e);
    }
  }

  private static final class Inlet extends SimpleChannelInboundHandler<ByteBuf> {
    private final Consumer<Octets> receiver;

    Inlet(Consumer<Octets> receiver) {
      this.receiver = receiver;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf octets) {
      receiver.accept(Octets.of(ByteBufUtil.getBytes(octets)));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      if (!(cause instanceof IOException)) {
        LOG.error("The emulator failed", cause);
      }
      context.close();
    }
  }
}
