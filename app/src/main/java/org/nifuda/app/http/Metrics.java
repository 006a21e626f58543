package org.nifuda.app.http;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.ext.web.RoutingContext;
import org.nifuda.app.console.Rows;
import org.nifuda.app.service.Service;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.delivery.Courier;
import org.nifuda.warehouse.internal.event.EventJson;
import org.nifuda.warehouse.internal.journal.Recorder;
import org.nifuda.warehouse.internal.tracking.ReaderStatus;

/**
 * {@code /metrics}, for Prometheus. Each scrape starts afresh, so a reader that left the site file
 * is gone from it.
 */
record Metrics(Service service) {
  void answer(RoutingContext request) {
    request
        .vertx()
        .executeBlocking(() -> new Scrape().of(service), false)
        .onSuccess(
            text ->
                request
                    .response()
                    .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                    .end(text))
        .onFailure(request::fail);
  }

  private static final class Scrape {
    private final PrometheusMeterRegistry registry =
        new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    String of(Service service) {
      Warehouse warehouse = service.warehouse();
      Recorder.Status journal = warehouse.recorder().status();
      counter("events", "Events that the journal has taken", warehouse.journal().last());
      gauge("journal.bytes", "The journal's size", journal.size());
      for (Recorder.State state : Recorder.State.values()) {
        flag(
            "journal.state",
            "1 for the state that the journal is in",
            state == journal.state(),
            "state",
            Rows.word(state));
      }
      flag("ledger.up", "Whether the ledger answers", service.ledger().link().connected());
      flag(
          "site.in.force",
          "Whether the site file is wholly in force",
          service.siteProblem().isEmpty());
      ZoneRoutes.zones(warehouse)
          .forEach((zone, items) -> gauge("items", "Items that are present", items, "zone", zone));
      service
          .stations()
          .forEach(
              it ->
                  flag(
                      "reader.up",
                      "Whether the reader can be used",
                      it.link().connected(),
                      "reader",
                      it.name()));
      warehouse.tracker().readers().forEach(this::reader);
      warehouse.outputs().forEach(it -> output(it.status()));
      warehouse
          .tracker()
          .sensors()
          .forEach(
              sensor ->
                  sensor
                      .readings()
                      .forEach(
                          (quantity, value) ->
                              gauge(
                                  "sensor.reading",
                                  "The last reading",
                                  value.doubleValue(),
                                  "sensor",
                                  sensor.sensor().name(),
                                  "quantity",
                                  EventJson.word(quantity))));
      // The registry holds these weakly, so they must outlast the scrape.
      UptimeMetrics uptime = new UptimeMetrics();
      uptime.bindTo(registry);
      new JvmMemoryMetrics().bindTo(registry);
      new ProcessorMetrics().bindTo(registry);
      try {
        return registry.scrape();
      } finally {
        registry.close();
      }
    }

    private void reader(String name, ReaderStatus status) {
      flag(
          "reader.listening",
          "Whether its reads are coming in",
          status.listening(),
          "reader",
          name);
      gauge(
          "tags.without.ucode",
          "Tags that it hears now which hold no ucode",
          status.withoutUcode(),
          "reader",
          name);
      counter(
          "unreadable.reads",
          "Reads of tags whose memory had not answered",
          status.unreadable(),
          "reader",
          name);
      for (ReaderStatus.Antenna antenna : status.antennas()) {
        String[] labels = {"reader", name, "antenna", String.valueOf(antenna.antenna())};
        counter("reads", "Reads", antenna.reads(), labels);
        flag("antenna.up", "Whether the antenna is plugged in", antenna.connected(), labels);
      }
    }

    private void output(Courier.Status status) {
      String[] labels = {"output", status.settings().name()};
      flag("output.up", "Whether its last try worked", status.trouble() == null, labels);
      gauge("output.backlog", "Events that it has yet to go through", status.backlog(), labels);
      gauge("output.set.aside", "Events that its receiver has refused", status.setAside(), labels);
      counter("output.delivered", "Events that its receiver has taken", status.delivered(), labels);
      counter("output.failures", "Tries that failed", status.failures(), labels);
      counter(
          "output.dropped", "Events that were gone before it got them", status.dropped(), labels);
    }

    private void flag(String name, String help, boolean value, String... labels) {
      gauge(name, help, value ? 1 : 0, labels);
    }

    private void gauge(String name, String help, Number value, String... labels) {
      Gauge.builder("nifuda." + name, () -> value)
          .description(help)
          .tags(labels)
          .register(registry);
    }

    private void counter(String name, String help, long value, String... labels) {
      FunctionCounter.builder("nifuda." + name, registry, unused -> (double) value)
          .description(help)
          .tags(labels)
          .register(registry);
    }
  }
}
