package org.nifuda.app.http;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Rows;

/** Makes and sends JSON. A field that does not apply is left out, never null. */
final class Json {
  private Json() {}

  /** Returns an object of names and values in turn. */
  static JsonObject of(@Nullable Object... pairs) {
    JsonObject object = new JsonObject();
    for (int i = 0; i < pairs.length; i += 2) {
      Object value = pairs[i + 1];
      if (value != null) {
        object.put(String.valueOf(pairs[i]), value instanceof Enum<?> it ? Rows.word(it) : value);
      }
    }
    return object;
  }

  /** Returns a page, given up to one item more than its limit. */
  static <T> JsonObject page(
      List<T> items, int limit, Function<T, String> key, Function<T, JsonObject> view) {
    return of(
        "items",
        items.stream().limit(limit).map(view).toList(),
        "next",
        items.size() > limit ? key.apply(items.get(limit - 1)) : null);
  }

  /** Returns the page of {@code all} that a request asks for. */
  static <T> JsonObject pageOf(
      List<T> all, Query query, Function<T, String> key, Function<T, JsonObject> view) {
    int from = 0;
    String after = query.text("after");
    if (after != null) {
      from = all.stream().map(key).toList().indexOf(after) + 1;
      if (from == 0) {
        throw new Problem(
            400, "after is not the next of a page, or its item has gone; begin again");
      }
    }
    return page(all.subList(from, all.size()), query.limit(), key, view);
  }

  /** Returns a page of the {@code wanted} among items that keep their places. */
  static <T> JsonObject pageByIndex(
      List<T> all, Predicate<T> wanted, Query query, Function<T, JsonObject> view) {
    String after = query.text("after");
    if (after != null && !after.matches("\\d{1,9}")) {
      throw new Problem(400, "after is not the next of a page");
    }
    List<Integer> places =
        IntStream.range(after == null ? 0 : Integer.parseInt(after) + 1, all.size())
            .filter(place -> wanted.test(all.get(place)))
            .limit(query.limit() + 1L)
            .boxed()
            .toList();
    return page(places, query.limit(), String::valueOf, place -> view.apply(all.get(place)));
  }

  /** Answers with the result of work that may block. */
  static void answer(RoutingContext request, int status, Callable<JsonObject> work) {
    answer(request, status, request.vertx().executeBlocking(work, false));
  }

  static void answer(RoutingContext request, int status, Future<JsonObject> result) {
    result
        .onSuccess(body -> send(request, status, body))
        .onFailure(failure -> Problem.answer(request, failure));
  }

  static void send(RoutingContext request, int status, JsonObject body) {
    request
        .response()
        .setStatusCode(status)
        .putHeader("Content-Type", "application/json")
        .end(body.toBuffer());
  }
}
