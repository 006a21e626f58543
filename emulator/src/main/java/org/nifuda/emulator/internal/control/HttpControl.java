package org.nifuda.emulator.internal.control;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.nifuda.emulator.internal.net.Loop;
import org.nifuda.emulator.internal.scenario.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One request to the HTTP control. It has no login, so it listens on loopback only, and turns away
 * what a web page could make a browser send: another Host, or another Origin.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A client that has gone needs no answer.
public final class HttpControl extends SimpleChannelInboundHandler<FullHttpRequest> {
  private static final Logger LOG = LoggerFactory.getLogger(HttpControl.class);
  private static final int MOST_BODY_OCTETS = 64 << 10;

  private final Routes<?, ?> routes;

  private HttpControl(Routes<?, ?> routes) {
    this.routes = routes;
  }

  /** Starts to serve, and returns the address. */
  public static <E, T> String listen(Loop loop, int port, View<E, T> view, Stage<E, T> stage)
      throws IOException {
    Routes<E, T> routes = new Routes<>(view, stage);
    return "http://127.0.0.1:"
        + loop.listen(
            new InetSocketAddress(NetUtil.LOCALHOST4, port),
            channel ->
                channel
                    .pipeline()
                    .addLast(new HttpServerCodec(), new BoundedBody(), new HttpControl(routes)));
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    int port = ((InetSocketAddress) context.channel().localAddress()).getPort();
    FullHttpResponse response = response(answer(request, port));
    response.headers().set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
    context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (context.channel().isActive() && !(cause instanceof IOException)) {
      LOG.error("The HTTP control failed", cause);
    }
    context.close();
  }

  private Routes.Answer answer(FullHttpRequest request, int port) {
    if (request.decoderResult().isFailure()) {
      return Routes.Answer.error(400, "this is not an HTTP request that can be read");
    }
    List<String> own = List.of("127.0.0.1:" + port, "localhost:" + port);
    List<String> hosts = request.headers().getAll(HttpHeaderNames.HOST);
    if (hosts.size() != 1 || !own.contains(hosts.get(0).toLowerCase(Locale.ROOT))) {
      return Routes.Answer.error(403, "the Host header must be " + String.join(" or ", own));
    }
    if (!request.headers().getAll(HttpHeaderNames.ORIGIN).stream()
        .allMatch(("http://" + hosts.get(0))::equals)) {
      return Routes.Answer.error(403, "requests from another Origin are refused");
    }
    String path;
    try {
      path = new QueryStringDecoder(request.uri()).path();
    } catch (IllegalArgumentException e) {
      return Routes.Answer.error(400, "the path has a faulty % escape");
    }
    return routes.answer(request.method().name(), path, ByteBufUtil.getBytes(request.content()));
  }

  private static FullHttpResponse response(Routes.Answer answer) {
    ByteBuf body =
        Unpooled.wrappedBuffer(Json.write(answer.body()).getBytes(StandardCharsets.UTF_8));
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(answer.status()), body);
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON)
        .setInt(HttpHeaderNames.CONTENT_LENGTH, body.readableBytes());
    return response;
  }

  /**
   * Says what the limit is. The rest of the body is dropped, so that the client gets to read that.
   */
  private static final class BoundedBody extends HttpObjectAggregator {
    BoundedBody() {
      super(MOST_BODY_OCTETS);
    }

    @Override
    protected void handleOversizedMessage(ChannelHandlerContext context, HttpMessage message) {
      context.writeAndFlush(response(Routes.Answer.error(413, "a body is at most 64 KiB")));
    }
  }
}
