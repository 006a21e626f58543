package org.nifuda.app.http;

import io.vertx.core.json.JsonObject;
import org.nifuda.app.console.Rows;
import org.nifuda.app.service.Activity;
import org.nifuda.app.service.CheckRun;
import org.nifuda.app.service.Display;
import org.nifuda.app.service.JobRun;
import org.nifuda.app.service.Link;
import org.nifuda.app.service.Station;
import org.nifuda.app.service.TagReport;
import org.nifuda.app.sheets.PalletCheck;
import org.nifuda.commissioning.Outcome;

/** A reader's whole state as JSON. It reads snapshots only, so an event loop may call it. */
final class ReaderView {
  private ReaderView() {}

  static JsonObject of(Station station) {
    Link link = station.link();
    JsonObject json = Json.of("name", station.name()).mergeIn(of(link));
    Activity activity = station.activity().orElse(null);
    if (activity instanceof JobRun job) {
      json.put("job", of(job, link));
    } else if (activity instanceof CheckRun check) {
      json.put("check", of(check));
    }
    return json;
  }

  static JsonObject of(Link link) {
    return Json.of("connected", link.connected(), "detail", link.detail());
  }

  private static JsonObject of(JobRun job, Link link) {
    // Read before the view, so that a job which shows as ended has its last counts.
    Activity.Standing standing = job.standing();
    JobRun.View view = job.view();
    Display.View display = view.display();
    TagReport tag = link.connected() ? display.tag() : null;
    String signal = link.connected() ? signal(display) : "reader-away";
    return common(job, standing)
        .mergeIn(
            Json.of(
                "list", job.order().list(),
                "range", Views.text(job.order().range()),
                "operator", job.order().operator(),
                "signal", standing.state() == Activity.State.RUNNING ? signal : null,
                "tag", tag == null ? null : Views.of(tag),
                "inField", display.inField(),
                "next", view.next() == null ? null : Views.of(view.next()),
                "written", display.written(),
                "rejected", display.rejected(),
                "perMinute", display.perMinute(),
                "size", view.backlog().size(),
                "left", view.backlog().left(),
                "rangeLow", view.rangeLow(),
                "recent", display.recent().stream().map(Views::of).toList()));
  }

  private static String signal(Display.View display) {
    TagReport tag = display.tag();
    if (tag == null) {
      return Rows.word(display.phase());
    }
    return tag.outcome() instanceof Outcome.Already already && already.duplicate()
        ? "duplicate"
        : Views.of(tag).getString("status");
  }

  private static JsonObject of(CheckRun check) {
    JsonObject json = common(check, check.standing());
    PalletCheck.Counts counts = check.counts();
    return json.put("list", check.list())
        .put("found", counts.found())
        .put("missing", counts.missing())
        .put("unexpected", counts.unexpected())
        .put("withoutUcode", counts.withoutUcode());
  }

  private static JsonObject common(Activity activity, Activity.Standing standing) {
    return Json.of(
        "state", standing.state(),
        "detail", standing.detail(),
        "started", Views.time(activity.started()));
  }
}
