// A job in progress: the signal, the next item, the counts and the recent tags.
import { pathOf, post } from "./api.js";
import { h, redraw } from "./dom.js";
import { otherFields, pill, time, trouble } from "./parts.js";
import { signalPanel } from "./signal.js";
import { number, t } from "./words.js";

/** @import { Job, State, View } from "./types.js" */

/**
 * @param {State} first
 * @param {() => void} dismiss
 * @returns {View}
 */
export function jobView(first, dismiss) {
  const signal = signalPanel();
  const problems = trouble();
  const title = h("h1", { tabindex: "-1" });
  const byline = h("p", { class: "soft grow" });
  const stop = h("button", { name: "stop", onclick: () => problems.attempt(() => post(`${pathOf(first.reader)}/stop`)) }, t("job.stop"));
  const list = first.reader.job?.list;
  const results = h("a", { class: "button", id: "results", href: `#ledger?${new URLSearchParams(list ? { list } : {})}` }, t("job.results"));
  const another = h("button", { class: "primary", name: "another", onclick: dismiss }, t("job.another"));
  const next = h("section", { class: "card next", id: "next" });
  const counts = h("section", { class: "card stack", id: "counts" });
  const recent = h("ol", { id: "recent" });
  const aside = h(
    "aside",
    { class: "stack" },
    problems.element,
    next,
    counts,
    h("section", { class: "card recent", tabindex: "0" }, h("h2", { class: "caption" }, t("job.recent")), recent),
  );
  const element = h("div", { class: "station" }, h("header", { class: "row" }, title, byline, results, another, stop), signal.element, aside);
  keepAwake(element);

  /** @param {State} state */
  function update(state) {
    const { job } = state.reader;
    if (!job) {
      return;
    }
    const running = job.state === "running";
    signal.update(state, job);
    redraw(title, null, () => [job.list ?? t("job.range")]);
    redraw(byline, null, () => [!job.list && h("code", {}, `${job.range} · `), job.operator]);
    stop.hidden = !running || state.service.role !== "operate";
    results.hidden = another.hidden = running;
    next.hidden = !running || !job.next;
    aside.classList.toggle("stale", state.lost);
    redraw(next, job.next, () => [
      h("h2", { class: "caption" }, t("job.next")),
      h("b", {}, job.next?.item || h("code", {}, job.next?.ucode)),
      h("p", { class: "soft" }, otherFields(job.next ?? {})),
    ]);
    redraw(counts, [job.written, job.rejected, job.left, job.perMinute], () => countsOf(job));
    redraw(recent, job.recent, () =>
      job.recent.map((tag) =>
        h("li", {}, pill(tag.status), h("span", { class: "grow" }, tag.item || h("code", {}, tail(tag))), time(tag.time, false)),
      ),
    );
  }

  return { element, update };
}

/**
 * Identifiers differ at their ends.
 * @param {import("./types.js").Tag} tag
 */
function tail(tag) {
  return `…${(tag.ucode ?? tag.uid ?? tag.tid ?? tag.epc ?? "").slice(-10)}`;
}

/** @param {Job} job */
function countsOf({ written, rejected, left, size, perMinute }) {
  /** @type {[import("./words.js").Key, number | undefined][]} */
  const figures = [["job.written", written], ["job.left", left], ["job.rejected", rejected], ["job.rate", perMinute]];
  const cells = figures.flatMap(([key, value]) =>
    value === undefined ? [] : [h("div", {}, h("dt", { class: "caption" }, t(key)), h("dd", {}, number(value)))],
  );
  const done = size !== undefined && left !== undefined && { max: String(size), value: String(size - left), "aria-label": t("job.progress") };
  return [h("dl", { class: "figures" }, ...cells), done && h("progress", done)];
}

/**
 * Nobody touches the tablet during a job, so it would go dark. Browsers allow this on TLS and localhost.
 * @param {HTMLElement} whileShown
 */
function keepAwake(whileShown) {
  /** @type {WakeLockSentinel | undefined} */
  let lock;
  const timer = setInterval(async () => {
    if (!whileShown.isConnected) {
      clearInterval(timer);
      await lock?.release();
    } else if (!lock || lock.released) {
      lock = await navigator.wakeLock?.request("screen").catch(() => undefined);
    }
  }, 5000);
}
