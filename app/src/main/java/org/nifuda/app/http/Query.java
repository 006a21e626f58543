package org.nifuda.app.http;

import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nifuda.app.console.Rows;

/**
 * A request's named values, from its URL or its JSON body. An unknown name is refused: a misspelt
 * {@code dryRun} must not load a list.
 */
final class Query {
  /** Stands before a route that takes JSON. */
  static final BodyHandler BODY = BodyHandler.create(false).setBodyLimit(16_384);

  private static final int USUAL_LIMIT = 100;
  private static final int GREATEST_LIMIT = 1000;

  private final Map<String, String> values = new HashMap<>();

  private Query(Iterable<? extends Map.Entry<String, ?>> given, List<String> known) {
    for (Map.Entry<String, ?> pair : given) {
      String name = pair.getKey();
      if (!known.contains(name)) {
        throw new Problem(400, name + " is not known here; give " + String.join(", ", known));
      } else if (!(pair.getValue() instanceof String text) || text.indexOf(0) >= 0) {
        throw new Problem(400, name + " must be text");
      } else if (values.put(name, text.strip()) != null) {
        throw new Problem(400, name + " is given twice");
      }
    }
  }

  static Query of(RoutingContext request, String... known) {
    return new Query(request.queryParams(), List.of(known));
  }

  static Query ofBody(RoutingContext request, String... known) {
    try {
      if (!request.body().isEmpty()
          && request.body().buffer().toJsonValue() instanceof JsonObject object) {
        return new Query(object.getMap().entrySet(), List.of(known));
      }
    } catch (DecodeException e) {
      // Answered below, like any other body that is not an object.
    }
    throw new Problem(400, "the body must be a JSON object, with " + String.join(", ", known));
  }

  /** Returns a value, unless it is missing or empty. */
  @Nullable String text(String name) {
    String text = values.get(name);
    return text == null || text.isEmpty() ? null : text;
  }

  String require(String name) {
    String text = text(name);
    if (text == null) {
      throw new Problem(400, name + " is needed");
    }
    return text;
  }

  <T> @Nullable T parsed(String name, Function<String, T> parser) {
    String text = text(name);
    return text == null ? null : parser.apply(text);
  }

  <E extends Enum<E>> @Nullable E oneOf(String name, E[] choices) {
    String text = text(name);
    for (E choice : choices) {
      if (Rows.word(choice).equals(text)) {
        return choice;
      }
    }
    if (text == null) {
      return null;
    }
    throw new Problem(
        400,
        name
            + " is one of "
            + Arrays.stream(choices).map(Rows::word).collect(Collectors.joining(", ")));
  }

  boolean flag(String name) {
    String text = values.getOrDefault(name, "false");
    if (!text.matches("true|false")) {
      throw new Problem(400, name + " is true or false");
    }
    return text.equals("true");
  }

  /** Returns an event's sequence. */
  long sequence(String name, long otherwise) {
    String text = text(name);
    if (text != null && !text.matches("\\d{1,18}")) {
      throw new Problem(400, name + " is the sequence of an event");
    }
    return text == null ? otherwise : Long.parseLong(text);
  }

  int limit() {
    String text = values.getOrDefault("limit", String.valueOf(USUAL_LIMIT));
    if (!text.matches("[1-9]\\d{0,3}") || Integer.parseInt(text) > GREATEST_LIMIT) {
      throw new Problem(400, "limit is from 1 to " + GREATEST_LIMIT);
    }
    return Integer.parseInt(text);
  }
}
