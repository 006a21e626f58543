package org.nifuda.app.http;

import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nifuda.app.service.Service;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.tagformat.internal.HexText;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.journal.Item;
import org.nifuda.warehouse.internal.journal.Journal;

/** What is present, and where. */
record ItemRoutes(Service service) {
  void addTo(Router router) {
    router.get("/api/v1/items").handler(this::list);
    router.get("/api/v1/items/:item").handler(this::one);
    router
        .get("/api/v1/items/:item/history")
        .handler(it -> EventRoutes.history(it, journal(), subject(it).key()));
  }

  private void list(RoutingContext request) {
    Query query = Query.of(request, "zone", "search", "after", "limit");
    String zone = query.text("zone");
    String part = keyPart(Objects.requireNonNullElse(query.text("search"), ""));
    String after =
        Objects.requireNonNullElse(query.parsed("after", text -> Subject.parse(text).key()), "");
    int limit = query.limit();
    Json.answer(
        request,
        200,
        () -> {
          List<Item> items = journal().items().page(zone, part, after, limit + 1);
          Map<Subject, Instant> seen =
              service.warehouse().tracker().lastSeen(items.stream().map(Item::subject).toList());
          return Json.page(
              items,
              limit,
              it -> it.subject().key(),
              it -> view(it, Optional.ofNullable(seen.get(it.subject()))));
        });
  }

  /** Spells a search as keys are spelt. Only the key of an EPC has a colon among its digits. */
  private static String keyPart(String typed) {
    String text = HexText.normalise(typed).strip();
    if (text.regionMatches(true, 0, "epc:", 0, 4)) {
      return Stream.of(text.substring(4).split(":"))
          .map(ItemRoutes::digits)
          .collect(Collectors.joining(":", "epc:", ""));
    }
    return text.regionMatches(true, 0, "uid:", 0, 4)
        ? "uid:" + digits(text.substring(4))
        : digits(text);
  }

  private static String digits(String text) {
    String digits = HexText.searched(text);
    return digits.isEmpty() ? text : digits;
  }

  private void one(RoutingContext request) {
    Subject subject = subject(request);
    Json.answer(
        request,
        200,
        () -> {
          Optional<Item> item = journal().items().find(subject);
          return item.isPresent()
              ? view(item.get(), service.warehouse().tracker().lastSeen(subject))
              : absent(subject);
        });
  }

  private JsonObject view(Item item, Optional<Instant> lastSeen) {
    return named(item.subject())
        .mergeIn(
            Json.of(
                "present", true,
                "zone", item.zone(),
                "reader", item.reader(),
                "antenna", WarehouseViews.antenna(item.antenna()),
                "since", Views.time(item.since()),
                "lastSeen", lastSeen.map(Views::time).orElse(null)));
  }

  /**
   * An item that is not present is known by its events, for as long as they are kept, or by the
   * ledger.
   */
  private JsonObject absent(Subject subject) throws IOException {
    JsonObject json = named(subject).put("present", false);
    Optional<Event> departure =
        journal().before(Long.MAX_VALUE, subject.key(), EventType.DEPARTED, 1).stream()
            .findFirst()
            .map(Entry::event);
    if (departure.isPresent()) {
      Event event = departure.get();
      return json.mergeIn(
          Json.of(
              "zone", event.get(Field.ZONE),
              "reader", event.get(Field.READER),
              "antenna", event.antenna(),
              "since", Views.time(event.time()),
              "lastSeen", event.get(Field.LAST_SEEN)));
    } else if (entry(subject).isEmpty()
        && journal().before(Long.MAX_VALUE, subject.key(), null, 1).isEmpty()) {
      throw new Problem(
          404, subject.key() + " has not been seen here, as far back as the journal goes");
    }
    return json;
  }

  private JsonObject named(Subject subject) {
    return WarehouseViews.of(subject)
        .mergeIn(
            Json.of(
                "item", entry(subject).map(LedgerEntry::item).map(it -> it.name()).orElse(null)));
  }

  private Optional<LedgerEntry> entry(Subject subject) {
    try {
      return subject.ucode() == null
          ? Optional.empty()
          : service.ledger().shared().find(subject.ucode());
    } catch (LedgerException e) {
      // Where an item is does not wait for its name.
      return Optional.empty();
    }
  }

  private Journal journal() {
    return service.warehouse().journal();
  }

  private static Subject subject(RoutingContext request) {
    return Subject.parse(request.pathParam("item"));
  }
}
