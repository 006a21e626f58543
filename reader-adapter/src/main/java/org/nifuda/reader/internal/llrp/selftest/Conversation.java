package org.nifuda.reader.internal.llrp.selftest;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nifuda.reader.ReaderException;
import org.nifuda.reader.ReaderListener;
import org.nifuda.reader.internal.llrp.wire.Header;
import org.nifuda.reader.internal.llrp.wire.Response;
import org.nifuda.reader.internal.selftest.Bench;
import org.nifuda.reader.internal.selftest.Skip;

/** The requests of a trace, in order, each with its answer. */
record Conversation(List<Exchange> exchanges) {
  // The answers to ROSpec and AccessSpec messages have the request's type plus this.
  private static final int RESPONSE = 10;

  /** {@code answer} is null if none came. */
  record Exchange(int type, ReaderListener.Message request, @Nullable Response answer) {
    boolean isBetween(Instant from, Instant to) {
      return request.time().isAfter(from) && request.time().isBefore(to);
    }
  }

  static Conversation soFar(Bench bench) throws Skip, ReaderException {
    Instant end = Clock.systemUTC().instant();
    bench.reader().inventory();
    Map<Integer, Exchange> byId = new LinkedHashMap<>();
    for (ReaderListener.Message message : bench.trace().until(end)) {
      ByteBuf frame = Unpooled.wrappedBuffer(message.frame().toByteArray());
      Header header = Header.of(frame);
      Exchange asked = byId.get(header.id());
      if (message.sent() && header.type() != Header.KEEPALIVE_ACK) {
        byId.put(header.id(), new Exchange(header.type(), message, null));
      } else if (!message.sent()
          && asked != null
          && (header.type() == Header.ERROR_MESSAGE || header.type() == asked.type + RESPONSE)) {
        byId.put(header.id(), new Exchange(asked.type, asked.request, Response.of(frame)));
      }
    }
    return new Conversation(List.copyOf(byId.values()));
  }

  List<Exchange> ofType(Integer... types) {
    return exchanges.stream().filter(it -> List.of(types).contains(it.type)).toList();
  }

  List<Exchange> carrying(String hex) {
    return exchanges.stream().filter(it -> it.request.frame().toString().contains(hex)).toList();
  }

  static Optional<String> firstRefusal(List<Exchange> exchanges) {
    return exchanges.stream()
        .flatMap(it -> Stream.ofNullable(it.answer))
        .filter(answer -> !answer.isSuccess())
        .map(Response::explain)
        .findFirst();
  }
}
