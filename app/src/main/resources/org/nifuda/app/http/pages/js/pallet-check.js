// A pallet check in progress: the verdict, the three counts, and the lines behind each.
import { pathOf, post } from "./api.js";
import { h, redraw, tableRow } from "./dom.js";
import { icon } from "./icons.js";
import { pagedTable } from "./paged.js";
import { exportButtons, otherFields, pill, trouble } from "./parts.js";
import { play } from "./sound.js";
import { number, t, word } from "./words.js";

/** @import { Check, State, Tag, View } from "./types.js" */

const KINDS = /** @type {const} */ (["found", "missing", "unexpected"]);

/**
 * @param {State} state
 * @param {Check} check
 * @returns {[tone: string, shape: import("./icons.js").Shape, text: string]}
 */
function verdictOf({ lost, reader }, { state, missing, unexpected }) {
  if (lost || (state === "running" && !reader.connected)) {
    return ["away", "plug", t(lost ? "signal.lost" : "signal.reader-away")];
  } else if (state === "failed") {
    return ["bad", "warning", t("pallet.failed")];
  } else if (missing > 0) {
    return ["bad", "cross", t("pallet.missing", { count: missing })];
  }
  return unexpected > 0 ? ["warn", "warning", t("pallet.unexpected", { count: unexpected })] : ["good", "tick", t("pallet.complete")];
}

/** @param {Tag} line */
function rowOf(line) {
  const identity = h("code", {}, line.ucode ?? line.uid ?? line.tid ?? line.epc);
  return tableRow(pill(line.status), h("b", {}, line.item), identity, h("span", { class: "soft" }, line.detail ?? otherFields(line)));
}

/**
 * @param {State} first
 * @param {() => void} dismiss
 * @returns {View}
 */
export function checkView(first, dismiss) {
  const path = pathOf(first.reader);
  const problems = trouble();
  const lines = pagedTable(`${path}/check/lines`, [t("column.status"), t("column.item"), t("column.identity"), t("column.detail")], rowOf);
  const verdict = h("p", { class: "verdict", id: "verdict", role: "status" });
  const doing = h("p", { class: "soft grow" });
  const stop = h("button", { name: "stop", onclick: () => problems.attempt(() => post(`${path}/stop`)) }, t("pallet.stop"));
  const another = h("button", { class: "primary", name: "another", onclick: dismiss }, t("pallet.another"));
  const tiles = KINDS.map((kind) => {
    const count = h("b");
    return { kind, count, button: h("button", { name: kind, onclick: () => choose(kind) }, count, pill(kind)) };
  });
  const bare = h("p", { class: "note" });
  const body = h("div", { class: "stack" }, h("div", { class: "tiles" }, ...tiles.map((it) => it.button)), bare, lines.element);
  /** @type {string | undefined} */
  let chosen;
  let latest = first;
  let fetched = "";
  let fetching = false;

  /** @param {string} kind */
  function choose(kind) {
    chosen = kind;
    update(latest);
  }

  /** @param {State} state */
  function update(state) {
    latest = state;
    const { check } = state.reader;
    if (!check) {
      return;
    }
    const [tone, shape, text] = verdictOf(state, check);
    if (verdict.dataset.tone && verdict.dataset.tone !== tone) {
      play(tone);
    }
    verdict.dataset.tone = tone;
    redraw(verdict, text, () => [icon(shape), text]);
    redraw(doing, check.state, () => [check.detail ?? word("pallet", check.state)]);
    stop.hidden = check.state !== "running" || state.service.role !== "operate";
    another.hidden = check.state === "running";
    body.classList.toggle("stale", state.lost);
    redraw(bare, check.withoutUcode, () => [check.withoutUcode > 0 && t("pallet.bare", { count: check.withoutUcode })]);
    // Until the user chooses, the lines are those that need attention.
    const status = chosen ?? (check.missing > 0 ? "missing" : check.unexpected > 0 ? "unexpected" : "found");
    for (const { kind, count, button } of tiles) {
      count.textContent = number(check[kind]);
      button.setAttribute("aria-pressed", String(kind === status));
    }
    const key = [status, state.lost, check.withoutUcode, ...KINDS.map((kind) => check[kind])].join();
    if (key !== fetched && !fetching) {
      fetched = key;
      fetching = true;
      lines.show({ status }).finally(() => {
        fetching = false;
        update(latest);
      });
    }
  }

  const saves = exportButtons(() => [`${path}/check/export`, {}, "pallet"], problems.attempt);
  const header = h("header", { class: "row" }, h("h1", { tabindex: "-1" }, first.reader.check?.list), doing, saves, stop, another);
  return { element: h("div", { class: "page stack" }, header, problems.element, verdict, body), update };
}
