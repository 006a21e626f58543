package org.nifuda.app.http;

import io.vertx.ext.web.RoutingContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nifuda.app.service.Service;
import org.nifuda.warehouse.internal.Warehouse;
import org.nifuda.warehouse.internal.delivery.Courier;
import org.nifuda.warehouse.internal.journal.Recorder;
import org.nifuda.warehouse.internal.tracking.ReaderStatus;

/**
 * {@code /health}. It needs no token, so it names the parts that are unwell and nothing of the
 * site.
 */
record Health(Service service) {
  void answer(RoutingContext request) {
    Warehouse warehouse = service.warehouse();
    Recorder.State journal = warehouse.recorder().status().state();
    Map<String, Boolean> well = new LinkedHashMap<>();
    well.put("readers", service.stations().stream().allMatch(it -> it.link().connected()));
    well.put(
        "antennas",
        warehouse.tracker().readers().values().stream()
            .flatMap(it -> it.antennas().stream())
            .noneMatch(ReaderStatus.Antenna::missed));
    well.put("ledger", service.ledger().link().connected());
    well.put("journal", journal == Recorder.State.OK);
    well.put(
        "outputs",
        warehouse.outputs().stream()
            .map(Courier::status)
            .allMatch(it -> it.trouble() == null && it.setAside() == 0));
    well.put("site", service.siteProblem().isEmpty());
    List<String> unwell =
        well.keySet().stream().filter(part -> !well.getOrDefault(part, true)).toList();
    if (journal == Recorder.State.FULL || journal == Recorder.State.FAILING) {
      Json.send(request, 503, Json.of("status", "failing", "unwell", unwell));
    } else {
      Json.send(
          request,
          200,
          unwell.isEmpty()
              ? Json.of("status", "ok")
              : Json.of("status", "degraded", "unwell", unwell));
    }
  }
}
