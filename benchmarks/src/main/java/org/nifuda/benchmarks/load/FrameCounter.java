package org.nifuda.benchmarks.load;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.TagReader;
import org.nifuda.tagformat.Octets;

/**
 * The least that a client can do: it sends readers a script, and counts the frames that come back.
 */
public final class FrameCounter extends SimpleChannelInboundHandler<ByteBuf> {
  private static final LongAdder FRAMES = new LongAdder();

  private final byte[] script;
  private final byte[] start;
  private boolean greeted;

  private FrameCounter(byte[] script, byte[] start) {
    this.script = script;
    this.start = start;
  }

  /**
   * Returns what a watch sends to have TIDs read, as it is seen to do it. The last starts the
   * ROSpec.
   */
  static List<String> script() throws IOException, ReaderException {
    try (Fleet fleet = new Fleet(1);
        TagReader reader = TagReader.open(Fleet.address(fleet.readers().get(0)))) {
      LlrpEmulator emulator = fleet.readers().get(0);
      fleet.fill(10);
      reader.watch(reads -> {}, () -> emulator.readsReported() > 2000);
      Map<String, String> last = new HashMap<>();
      emulator.received().forEach(message -> last.put(message.name(), message.frame().toString()));
      return Stream.of(
              "ADD_ROSPEC", "ADD_ACCESSSPEC", "ENABLE_ACCESSSPEC", "ENABLE_ROSPEC", "START_ROSPEC")
          .map(name -> Objects.requireNonNull(last.get(name), name))
          .toList();
    }
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf frame) {
    FRAMES.increment();
    if (!greeted) {
      greeted = true;
      context.writeAndFlush(Unpooled.wrappedBuffer(script));
      // The ROSpec ends by itself. A start while it runs is refused, and does no harm.
      context
          .executor()
          .scheduleAtFixedRate(
              () -> context.writeAndFlush(Unpooled.wrappedBuffer(start)),
              30_100,
              30_100,
              TimeUnit.MILLISECONDS);
    }
  }

  /**
   * Takes the script's frames in hex, joined by commas, and then ports. Prints the count each
   * second.
   */
  public static void main(String[] args) {
    byte[] script = Octets.parse(args[0]).toByteArray();
    byte[] start = Octets.parse(args[0].substring(args[0].lastIndexOf(',') + 1)).toByteArray();
    EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    Bootstrap clients =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .handler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel
                        .pipeline()
                        .addLast(
                            new LengthFieldBasedFrameDecoder(1 << 24, 2, 4, -6, 0),
                            new FrameCounter(script, start));
                  }
                });
    Stream.of(args)
        .skip(1)
        .forEach(
            port ->
                clients
                    .connect(InetAddress.getLoopbackAddress(), Integer.parseInt(port))
                    .syncUninterruptibly());
    loop.scheduleAtFixedRate(() -> System.out.println(FRAMES.sum()), 0, 1, TimeUnit.SECONDS);
  }
}
