package org.nifuda.emulator.internal.control;

import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.nifuda.emulator.internal.Names;
import org.nifuda.emulator.internal.scenario.Catalog;
import org.nifuda.emulator.internal.scenario.Stage;
import org.nifuda.emulator.internal.scenario.Value;

/** What each request of the HTTP control does. It runs on the reader's thread, between rounds. */
final class Routes<E, T> {
  private static final String ONE_GROUP = "/tags/";

  private final View<E, T> view;
  private final Stage<E, T> stage;
  private final Catalog<T> catalog;
  private final Map<String, Function<byte[], Object>> routes = new LinkedHashMap<>();

  /** An HTTP status, and what to send as JSON. */
  record Answer(int status, Object body) {
    static Answer error(int status, String cause) {
      return new Answer(status, Map.of("error", cause));
    }
  }

  Routes(View<E, T> view, Stage<E, T> stage) {
    this.view = view;
    this.stage = stage;
    catalog = stage.catalog();
    routes.put("GET /reader", body -> view.reader());
    routes.put("GET /tags", body -> describe(catalog.all()));
    routes.put("POST /tags", body -> addTags(Json.read(body)));
    routes.put("POST /actions", body -> act(Json.read(body)));
    routes.put("GET /messages", body -> view.messages());
    routes.put("DELETE /messages", body -> clearMessages());
  }

  Answer answer(String method, String path, byte[] body) {
    catalog.adopt(view.tagsInFields());
    boolean oneGroup = method.equals("GET") && path.startsWith(ONE_GROUP);
    Function<byte[], Object> route =
        oneGroup
            ? unused -> describe(catalog.find(path.substring(ONE_GROUP.length())))
            : routes.get(method + " " + path);
    if (route == null) {
      return Answer.error(404, Names.unknown("request", method + " " + path, routes.keySet()));
    }
    try {
      return new Answer(200, route.apply(body));
    } catch (IllegalArgumentException e) {
      return Answer.error(oneGroup ? 404 : 400, String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      return Answer.error(409, String.valueOf(e.getMessage()));
    }
  }

  private Object addTags(Value entry) {
    Stage.Group<E, T> group = stage.define(entry);
    group.placing().accept(view.emulator());
    return describe(group.tags());
  }

  /** Does one action or a list of them; none if any is faulty. */
  private Object act(Value entries) {
    List<Consumer<E>> all =
        entries.list().stream().map(entry -> stage.action(entry, false)).toList();
    all.forEach(action -> action.accept(view.emulator()));
    return Map.of("done", all.size());
  }

  private Object clearMessages() {
    view.clearMessages();
    return List.of();
  }

  private Object describe(List<T> tags) {
    return tags.stream().map(this::row).toList();
  }

  private Map<String, Object> row(T tag) {
    Map<String, Object> row = new LinkedHashMap<>();
    catalog.nameOf(tag).ifPresent(name -> row.put("name", name));
    row.putAll(view.describe(tag));
    return row;
  }
}
