package org.nifuda.emulator.internal.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nifuda.emulator.Bank;
import org.nifuda.emulator.Gen2Tag;
import org.nifuda.emulator.LlrpEmulator;
import org.nifuda.emulator.internal.Names;
import org.nifuda.emulator.internal.model.ReaderModels;
import org.nifuda.emulator.internal.scenario.Actions;
import org.nifuda.emulator.internal.scenario.Catalog;
import org.nifuda.emulator.internal.scenario.TagGroup;
import org.nifuda.emulator.internal.scenario.Value;
import org.nifuda.tagformat.Content;
import org.nifuda.tagformat.TagType;

/** What each request of the HTTP control does. It runs on the reader's thread, between rounds. */
final class Routes {
  private static final String ONE_GROUP = "/tags/";

  private final LlrpEmulator emulator;
  private final Catalog catalog;
  private final Map<String, Function<byte[], Object>> routes = new LinkedHashMap<>();

  /** An HTTP status, and what to send as JSON. */
  record Answer(int status, Object body) {
    static Answer error(int status, String cause) {
      return new Answer(status, Map.of("error", cause));
    }
  }

  Routes(LlrpEmulator emulator, Catalog catalog) {
    this.emulator = emulator;
    this.catalog = catalog;
    routes.put("GET /reader", body -> reader());
    routes.put("GET /tags", body -> describe(catalog.all()));
    routes.put("POST /tags", body -> addTags(Json.read(body)));
    routes.put("POST /actions", body -> act(Json.read(body)));
    routes.put("GET /messages", body -> messages());
    routes.put("DELETE /messages", body -> clearMessages());
  }

  Answer answer(String method, String path, byte[] body) {
    catalog.adopt(emulator);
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
    }
  }

  private Object addTags(Value entry) {
    TagGroup group = catalog.define(entry, emulator.profile());
    Actions.place(group, emulator);
    return describe(group.tags());
  }

  /** Does one action or a list of them; none if any is faulty. */
  private Object act(Value entries) {
    Actions actions = new Actions(emulator.profile(), catalog);
    List<Consumer<LlrpEmulator>> all =
        entries.list().stream().map(entry -> actions.read(entry, false)).toList();
    all.forEach(action -> action.accept(emulator));
    return Map.of("done", all.size());
  }

  private Object reader() {
    Map<String, Object> reader = new LinkedHashMap<>();
    reader.put("address", emulator.address());
    reader.put("profile", emulator.profile());
    reader.put("connected", emulator.isConnected());
    reader.put("roSpecIds", emulator.roSpecIds());
    reader.put("accessSpecIds", emulator.accessSpecIds());
    int outputs = ReaderModels.of(emulator.profile()).device().gpios();
    reader.put("gpo", IntStream.rangeClosed(1, outputs).mapToObj(emulator::gpo).toList());
    return reader;
  }

  private Object messages() {
    return emulator.received().stream()
        .map(each -> new TreeMap<>(Map.of("name", each.name(), "frame", each.frame().toString())))
        .toList();
  }

  private Object clearMessages() {
    emulator.clearReceived();
    return List.of();
  }

  private Object describe(List<Gen2Tag> tags) {
    return tags.stream().map(this::describe).toList();
  }

  private Map<String, Object> describe(Gen2Tag tag) {
    Map<String, Object> row = new LinkedHashMap<>();
    catalog.nameOf(tag).ifPresent(name -> row.put("name", name));
    row.put("chip", tag.chip());
    row.put("tid", tag.tid());
    row.put("epc", tag.epc());
    row.put("userMemory", tag.memory(Bank.USER));
    if (TagType.ISO_18000_6_TYPE_C.decode(tag.memory(Bank.USER)) instanceof Content.Ok ok) {
      row.put("ucode", ok.ucode());
    }
    row.put("reserved", tag.memory(Bank.RESERVED));
    row.put(
        "locked",
        Stream.of(Bank.values())
            .filter(tag::isLocked)
            .map(bank -> bank.name().toLowerCase(Locale.ROOT))
            .toList());
    row.put("killed", tag.isKilled());
    row.put(
        "antennas",
        IntStream.rangeClosed(1, emulator.profile().antennas())
            .filter(antenna -> emulator.field(antenna).contains(tag))
            .boxed()
            .toList());
    return row;
  }
}
