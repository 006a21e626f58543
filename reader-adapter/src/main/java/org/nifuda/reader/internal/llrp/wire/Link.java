package org.nifuda.reader.internal.llrp.wire;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.llrp.ltk.types.LLRPMessage;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderException.Reason;
import org.nifuda.reader.internal.Deadline;
import org.nifuda.reader.internal.Durations;
import org.nifuda.reader.internal.Printable;
import org.nifuda.reader.internal.Waits;
import org.nifuda.tagformat.Octets;

/**
 * One connection to a reader: matches answers to requests by message ID, and passes on the rest.
 */
public final class Link extends SimpleChannelInboundHandler<ByteBuf> {
  private static final int MISSED_KEEPALIVES = 3;

  private final Channel channel;
  private final String peer;
  private final Duration timeout;
  private final Consumer<Notice> notices;
  private final @Nullable Tracer tracer;

  private final Map<Integer, BlockingQueue<Optional<Response>>> pending = new ConcurrentHashMap<>();
  private final AtomicInteger lastId = new AtomicInteger();
  private final AtomicReference<ReaderException> failure = new AtomicReference<>();
  private final Set<Integer> posted = ConcurrentHashMap.newKeySet();
  private final ReportPoll poll;
  private volatile int version = 1;

  /**
   * Prepares to take over a channel that has not read anything yet.
   *
   * @param notices called on the event loop, or by whichever thread ends the link; must not block
   */
  public Link(
      Channel channel,
      String peer,
      Duration timeout,
      Consumer<Notice> notices,
      @Nullable Tracer tracer) {
    this.channel = channel;
    this.peer = peer;
    this.timeout = timeout;
    this.notices = notices;
    this.tracer = tracer;
    poll = new ReportPoll(channel.eventLoop(), this::askForReport);
  }

  /** Starts to read, through {@code tls} if there is one. */
  public void start(@Nullable SslHandler tls) {
    // In one step on the event loop, so that a TLS failure cannot come before its handler.
    channel
        .eventLoop()
        .execute(
            () -> {
              channel.pipeline().addLast(new FrameDecoder(), this);
              if (tls != null) {
                channel.pipeline().addFirst(tls);
              }
              channel.config().setAutoRead(true);
              if (!channel.isActive()) {
                fail("closed the connection", null);
              }
            });
  }

  /** Ends the link when the reader has missed three keepalives. */
  public void watchKeepalives(Duration period) {
    long limit = MISSED_KEEPALIVES * period.toMillis();
    channel.pipeline().addFirst(new IdleStateHandler(limit, 0, 0, TimeUnit.MILLISECONDS));
  }

  /** Sets the version in the header of every later message. */
  public void useVersion(int version) {
    this.version = version;
  }

  /** Returns the version that messages are sent with. */
  public int version() {
    return version;
  }

  /** Returns the reader's name for messages. */
  public String peer() {
    return peer;
  }

  /** Returns why the link ended, if it has. */
  public Optional<ReaderException> failure() {
    return Optional.ofNullable(failure.get());
  }

  /** Sends a message that has no response. */
  public void send(Request request) {
    write(new Header(version, request.type(), lastId.incrementAndGet()), request.body());
  }

  /** Sends a request, and returns the ID that its {@link Notice.Answer} will have. */
  public synchronized int post(Request request) {
    int id = lastId.incrementAndGet();
    if (failure.get() == null) {
      posted.add(id);
      write(new Header(version, request.type(), id), request.body());
    }
    return id;
  }

  /** Sends GET_REPORT whenever no report has come for {@code period}; never, if that is zero. */
  public synchronized void pollReports(Duration period) {
    if (failure.get() == null) {
      channel.eventLoop().execute(() -> poll.every(period));
    }
  }

  private void askForReport() {
    if (failure.get() != null) {
      poll.every(Duration.ZERO);
    } else if (channel.config().isAutoRead() && channel.isWritable()) {
      send(Request.GET_REPORT);
    }
  }

  /** Stops reading the socket, which holds the reader back, or reads on. An awaited answer wins. */
  public synchronized void pause(boolean paused) {
    channel.config().setAutoRead(!paused || !pending.isEmpty());
  }

  /** Gives the link up if a request has had its time. */
  public void expire(Request request, Duration waited) {
    if (waited.compareTo(timeout) >= 0) {
      giveUp(request, timeout);
    }
  }

  private void giveUp(Request request, Duration limit) {
    fail("went silent: no answer to " + request.name() + " in " + Durations.format(limit), null);
  }

  /** Returns the answer, if it is a success. */
  public Response call(LLRPMessage message) throws ReaderException {
    Response response = ask(message);
    if (!response.isSuccess()) {
      throw refusal(message.getName(), response);
    }
    return response;
  }

  /** Returns the error for a request that the reader refused. */
  public ReaderException refusal(String request, Response response) {
    return new ReaderException(
        Reason.REFUSED, peer + " refused " + request + " with " + response.explain());
  }

  /** Returns the answer, whatever its status. */
  public Response ask(LLRPMessage message) throws ReaderException {
    return ask(Request.of(message), timeout);
  }

  /** Returns the answer, whatever its status. With none in time, the link is given up. */
  public Response ask(Request request, Duration limit) throws ReaderException {
    Optional<Response> response = probe(request, version, limit);
    if (response.isEmpty()) {
      giveUp(request, limit);
      throw failure().orElseThrow();
    }
    return response.get();
  }

  /** Asks what a reader may not understand, and so may not answer. */
  public Optional<Response> probe(Request request, int headerVersion, Duration limit)
      throws ReaderException {
    Optional<Response> response = exchange(request, headerVersion, Deadline.after(limit), false);
    if (response.isEmpty()) {
      requireUp();
    }
    return response;
  }

  private Optional<Response> exchange(
      Request request, int headerVersion, Deadline deadline, boolean farewell)
      throws ReaderException {
    int id = lastId.incrementAndGet();
    BlockingQueue<Optional<Response>> answer = new LinkedBlockingQueue<>();
    pending.put(id, answer);
    try {
      // Under the lock, so that no request can add a spec behind the farewell that deletes them.
      synchronized (this) {
        if (farewell ? !channel.isActive() : failure.get() != null) {
          return Optional.empty();
        }
        pause(false);
        write(new Header(headerVersion, request.type(), id), request.body());
      }
      return Waits.poll(answer, deadline).flatMap(it -> it);
    } finally {
      pending.remove(id);
    }
  }

  /** Throws why the link ended, if it has. */
  public void requireUp() throws ReaderException {
    ReaderException cause = failure.get();
    if (cause != null) {
      throw new ReaderException(cause.reason(), String.valueOf(cause.getMessage()), cause);
    }
  }

  /**
   * Ends the link for all its users, sends {@code farewell} if the link was up, and closes the
   * socket. It works on an interrupted thread too.
   */
  public void close(List<LLRPMessage> farewell) {
    boolean interrupted = Thread.interrupted();
    try {
      if (end(new ReaderException(Reason.CLOSED, "the link to " + peer + " is closed"))) {
        Deadline deadline = Deadline.after(timeout);
        for (LLRPMessage message : farewell) {
          exchange(Request.of(message), version, deadline, true);
        }
      }
    } catch (ReaderException e) {
      interrupted = true;
    } finally {
      channel.close();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void fail(String what, @Nullable Throwable cause) {
    end(new ReaderException(Reason.LINK_LOST, peer + " " + what, cause));
    channel.close();
  }

  /** Wakes whoever waits for an answer, and returns whether the link was up until now. */
  private synchronized boolean end(ReaderException cause) {
    boolean first = failure.compareAndSet(null, cause);
    pending.values().forEach(answer -> answer.add(Optional.empty()));
    if (first) {
      notices.accept(new Notice.Down(cause));
    }
    return first;
  }

  private void write(Header header, Octets body) {
    ByteBuf frame = header.frame(body.toByteArray());
    if (tracer != null) {
      tracer.trace(true, frame);
    }
    channel.writeAndFlush(frame, channel.voidPromise());
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, ByteBuf frame) {
    if (tracer != null) {
      tracer.trace(false, frame);
    }
    Header header = Header.of(frame);
    switch (header.type()) {
      case Header.KEEPALIVE ->
          write(new Header(version, Header.KEEPALIVE_ACK, header.id()), Octets.EMPTY);
      case Header.RO_ACCESS_REPORT -> report(frame);
      case Header.READER_EVENT_NOTIFICATION -> EventDecoder.decode(frame).forEach(this::event);
      default -> answer(header, frame);
    }
  }

  private void report(ByteBuf frame) {
    poll.putOff();
    if (frame.readableBytes() > Header.LENGTH) {
      notices.accept(new Notice.Report(ByteBufUtil.getBytes(frame)));
    }
  }

  private void event(Notice notice) {
    if (notice instanceof Notice.ConnectionClose) {
      fail("closed the connection", null);
    } else {
      notices.accept(notice);
    }
  }

  private void answer(Header header, ByteBuf frame) {
    // A reader that could not parse a request may not know its ID.
    int id = header.type() == Header.ERROR_MESSAGE && header.id() == 0 ? lastId.get() : header.id();
    BlockingQueue<Optional<Response>> answer = pending.get(id);
    if (answer != null) {
      answer.add(Optional.of(Response.of(frame)));
    } else if (posted.remove(id)) {
      notices.accept(new Notice.Answer(id, Response.of(frame)));
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof IdleStateEvent && channel.config().isAutoRead()) {
      fail("went silent: it missed " + MISSED_KEEPALIVES + " keepalives", null);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    fail("closed the connection", null);
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable thrown) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof CorruptedFrameException) {
      fail(String.valueOf(root.getMessage()), thrown);
    } else if (root instanceof NotSslRecordException) {
      fail("does not speak TLS on this port; try llrp:// instead", thrown);
    } else if (root instanceof CertificateException || root instanceof SSLException) {
      fail("failed TLS: " + Printable.of(String.valueOf(root.getMessage())), thrown);
    } else {
      fail("broke the connection: " + root.getMessage(), thrown);
    }
  }
}
