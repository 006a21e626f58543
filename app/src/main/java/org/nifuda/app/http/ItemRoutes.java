package org.nifuda.app.http;

import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.text.Normalizer;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nifuda.app.service.Service;
import org.nifuda.commissioning.LedgerEntry;
import org.nifuda.commissioning.LedgerException;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.event.Entry;
import org.nifuda.warehouse.internal.event.Event;
import org.nifuda.warehouse.internal.event.EventType;
import org.nifuda.warehouse.internal.event.Field;
import org.nifuda.warehouse.internal.event.Subject;
import org.nifuda.warehouse.internal.journal.Item;
import org.nifuda.warehouse.internal.journal.Journal;
import org.nifuda.warehouse.internal.tracking.ReaderStatus;

/** What is present, and where. */
record ItemRoutes(Service service) {
  void addTo(Router router) {
    router.get("/api/v1/items").handler(this::list);
    router.get("/api/v1/items/:item").handler(this::one);
    router
        .get("/api/v1/items/:item/history")
        .handler(it -> EventRoutes.history(it, journal(), subject(it).key()));
    router.get("/api/v1/zones").handler(this::listZones);
  }

  private void list(RoutingContext request) {
    Query query = Query.of(request, "zone", "search", "after", "limit");
    String zone = query.text("zone");
    String part =
        Normalizer.normalize(
                Objects.requireNonNullElse(query.text("search"), ""), Normalizer.Form.NFKC)
            .toUpperCase(Locale.ROOT)
            .replaceAll("^(URN:UCODE:_|0X)|[\\s-]", "");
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

  private void listZones(RoutingContext request) {
    Map<String, ReaderStatus> readers = service.warehouse().tracker().readers();
    Json.send(
        request,
        200,
        Json.pageOf(
            List.copyOf(zones(service.warehouse()).entrySet()),
            Query.of(request, "after", "limit"),
            Map.Entry::getKey,
            zone -> {
              List<Map.Entry<String, ReaderStatus>> own =
                  readers.entrySet().stream()
                      .filter(it -> it.getValue().zones().contains(zone.getKey()))
                      .toList();
              return Json.of(
                  "name", zone.getKey(),
                  "count", zone.getValue(),
                  "readers", own.stream().map(Map.Entry::getKey).toList(),
                  "listening",
                      !own.isEmpty()
                          && own.stream().allMatch(it -> it.getValue().covers(zone.getKey())));
            }));
  }

  /**
   * Returns how many items each zone holds: those of the site file in its order, then any that it
   * no longer has.
   */
  static Map<String, Long> zones(Warehouse warehouse) {
    Map<String, Long> zones = new LinkedHashMap<>();
    warehouse
        .tracker()
        .readers()
        .values()
        .forEach(reader -> reader.zones().forEach(zone -> zones.put(zone, 0L)));
    zones.putAll(warehouse.journal().items().counts());
    return zones;
  }

  private Journal journal() {
    return service.warehouse().journal();
  }

  private static Subject subject(RoutingContext request) {
    return Subject.parse(request.pathParam("item"));
  }
}
