package org.nifuda.warehouse.internal.output.mqtt;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttReasonCodeAndPropertiesVariableHeader;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Durations;
import org.nifuda.warehouse.internal.output.Reasons;
import org.nifuda.warehouse.internal.output.TlsFiles;

/** A socket that carries MQTT packets, and keeps itself alive. It is not opened twice. */
final class Connection implements AutoCloseable {
  private static final int LONGEST_PACKET = 1 << 16;
  private static final int MOST_UNREAD = 4096;

  private final Duration timeout;
  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("nifuda-mqtt", true), NioIoHandler.newFactory());
  private final BlockingQueue<MqttMessage> answers = new LinkedBlockingQueue<>();
  private final AtomicReference<@Nullable IOException> end = new AtomicReference<>();
  private final Channel channel;

  /** The answer of a 3.1.1 broker to a CONNECT of a later version. */
  static final class OldBroker extends IOException {
    private static final long serialVersionUID = 1;

    OldBroker() {
      super("the broker refused the connection" + ReasonCodes.explain(0x01));
    }
  }

  Connection(Broker broker, TlsFiles files, Duration timeout)
      throws IOException, InterruptedException {
    this.timeout = timeout;
    try {
      channel = connect(broker, broker.secure() ? files.load() : null);
    } catch (IOException | InterruptedException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private Channel connect(Broker broker, @Nullable SslContext tls)
      throws IOException, InterruptedException {
    Bootstrap bootstrap =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeout.toMillis() / 2)
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel it) {
                    if (tls != null) {
                      it.pipeline()
                          .addLast(tls.newHandler(it.alloc(), broker.host(), broker.port()));
                    }
                    it.pipeline()
                        .addLast(
                            new FirstOctets(),
                            new MqttDecoder(LONGEST_PACKET),
                            MqttEncoder.INSTANCE,
                            new Inbox());
                  }
                });
    Throwable failure = new ConnectException();
    Deadline deadline = Deadline.after(timeout);
    for (InetAddress address : lookUp(broker.host())) {
      ChannelFuture attempt = bootstrap.connect(address, broker.port()).await();
      if (attempt.isSuccess()) {
        return attempt.channel();
      }
      failure = attempt.cause();
      if (deadline.hasPassed()) {
        break;
      }
    }
    throw Reasons.ofLink(failure);
  }

  /** A look-up cannot be interrupted, so it has a thread of its own. */
  private InetAddress[] lookUp(String host) throws IOException, InterruptedException {
    FutureTask<InetAddress[]> lookUp = new FutureTask<>(() -> InetAddress.getAllByName(host));
    new DefaultThreadFactory("nifuda-dns", true).newThread(lookUp).start();
    try {
      return lookUp.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw Reasons.ofLink(new UnknownHostException(host).initCause(e));
    }
  }

  /** Pings when we have been quiet for half of this, and ends when the broker has for all of it. */
  void keepAlive(int seconds) {
    channel
        .pipeline()
        .addFirst(new IdleStateHandler(seconds * 1000L, seconds * 500L, 0, TimeUnit.MILLISECONDS));
  }

  /** Queues a packet, which goes out by the next wait for an answer. */
  void write(MqttMessage packet) {
    channel.write(packet);
  }

  /** Returns the next CONNACK or PUBACK. */
  MqttMessage next() throws IOException, InterruptedException {
    if (answers.isEmpty()) {
      channel.flush();
    }
    MqttMessage answer = answers.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
    if (answer == null || answer.equals(MqttMessage.DISCONNECT)) {
      end(
          new IOException(
              "no answer in " + Durations.format(timeout) + "; check the broker and its port"));
      check();
    }
    return Objects.requireNonNull(answer);
  }

  /** Throws why it has ended, if it has. */
  void check() throws IOException {
    IOException reason = end.get();
    if (reason != null) {
      throw reason;
    }
  }

  boolean isOpen() {
    return end.get() == null;
  }

  private void end(IOException reason) {
    if (end.compareAndSet(null, reason)) {
      answers.add(MqttMessage.DISCONNECT);
    }
  }

  /** Hangs up with no DISCONNECT, so that the broker publishes the will. */
  @Override
  public void close() {
    end(new IOException("the connection was closed"));
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
  }

  /** Looks at the first answer, since the decoder would wait for the rest of an MQTT 5 packet. */
  private final class FirstOctets extends ByteToMessageDecoder {
    private static final int CONNACK = 0x20;
    // CONNACK, 2 octets more, no session, unacceptable protocol version
    private static final int OLD_VERSION = 0x20_02_00_01;

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
      if (in.readableBytes() < Integer.BYTES) {
        return;
      }
      int first = in.getInt(in.readerIndex());
      if (first == OLD_VERSION) {
        end(new OldBroker());
      } else if (first >>> 24 != CONNACK) {
        end(new IOException("the answer is not MQTT; check the url's scheme and port"));
      }
      context.pipeline().remove(this);
    }
  }

  private final class Inbox extends SimpleChannelInboundHandler<MqttMessage> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, MqttMessage packet) {
      if (packet.decoderResult().isFailure() || answers.size() > MOST_UNREAD) {
        hangUp(context, new IOException("the broker's answer is not valid MQTT; see its log"));
        return;
      }
      switch (packet.fixedHeader().messageType()) {
        case CONNACK, PUBACK -> answers.add(packet);
        case DISCONNECT -> {
          int code =
              packet.variableHeader() instanceof MqttReasonCodeAndPropertiesVariableHeader why
                  ? why.reasonCode() & 0xFF
                  : 0;
          hangUp(context, new IOException("the broker hung up" + ReasonCodes.explain(code)));
        }
        default -> {}
      }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
      if (event instanceof IdleStateEvent idle) {
        if (idle.state() == IdleState.WRITER_IDLE) {
          context.writeAndFlush(MqttMessage.PINGREQ);
        } else {
          hangUp(context, new IOException("the broker has gone silent; check the network"));
        }
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      hangUp(context, Reasons.ofLink(cause));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      end(
          new IOException(
              "the broker hung up; check mqtt:// against mqtts://, version and the broker's log"));
    }

    private void hangUp(ChannelHandlerContext context, IOException reason) {
      end(reason);
      context.close();
    }
  }
}
