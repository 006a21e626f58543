// An output's card, and its page: the events that it has set aside, to send again or to discard.
import { call, get, getAll } from "./api.js";
import { addressOf, badge, boardPage, figures } from "./board.js";
import { cardSection } from "./cards.js";
import { fill, h } from "./dom.js";
import { eventRow } from "./events.js";
import { learnNames } from "./names.js";
import { PAGE_SIZE, pager } from "./pager.js";
import { dialog, form, trouble } from "./parts.js";
import { patch } from "./patch.js";
import { livePlot } from "./plot.js";
import { note, trendOf } from "./trends.js";
import { number, t } from "./words.js";

/** @import { Child } from "./dom.js" */
/** @import { Output, SetAside, SiteEvent, State } from "./types.js" */

/** @param {Output} output */
function outputInTrouble({ connected, setAside, dropped }) {
  return !connected || setAside > 0 || dropped > 0;
}

/** @param {Output[]} outputs */
export function noteBacklogs(outputs) {
  outputs.forEach((it) => note(`output ${it.name}`, it.backlog));
}

/**
 * @param {Output} output
 * @param {Child} title
 * @param {...Child} more
 */
function cardOf(output, title, ...more) {
  const { name, connected, detail, backlog, delivered, setAside, dropped } = output;
  /** @type {Parameters<typeof badge>} */
  const state = !connected
    ? ["bad", "cross", t("output.down")]
    : outputInTrouble(output)
      ? ["warn", "warning", t("output.attention")]
      : ["good", "tick", t("output.ok")];
  const counts = figures([
    [t("output.backlog"), number(backlog)],
    [t("output.delivered"), number(delivered)],
    [t("output.setAside"), number(setAside), setAside > 0 && "warn"],
    [t("output.dropped"), number(dropped), dropped > 0 && "bad"],
  ]);
  return h(
    "article",
    { class: "card stack", "data-key": name, "data-tone": state[0] },
    h("header", { class: "row" }, h("h3", { class: "grow" }, title), badge(...state)),
    h("dl", { class: "figures" }, ...counts),
    h("p", { class: "detail", lang: "en" }, detail),
    ...more,
  );
}

export function outputSection() {
  const linked = (/** @type {Output} */ output) => cardOf(output, h("a", { href: addressOf("output", { name: output.name }) }, output.name));
  return cardSection("outputs", 6, linked, outputInTrouble);
}

/**
 * @param {State} first
 * @param {URLSearchParams} address
 */
export function outputPage(first, address) {
  const name = address.get("name") ?? "";
  const path = `outputs/${encodeURIComponent(name)}`;
  const mayChange = first.service.role === "operate";
  const summary = h("div", { id: "output", class: "columns" });
  const heading = h("h2", { class: "grow", tabindex: "-1" }, t("aside.title"));
  const outcome = h("p", { class: "note", role: "status" });
  const problems = trouble();
  const list = pager(load, rowOf, t("aside.none"));
  const forAll = h("span", { class: "row" }, ...buttons(undefined));
  const help = h("p", { class: "soft" }, t("aside.help"));
  const aside = h("section", { id: "aside", class: "card stack" }, h("header", { class: "row" }, heading, forAll), help, outcome, problems.element, list.element);
  let count = 0;

  /**
   * @param {string | undefined} after
   * @param {AbortSignal} [signal]
   */
  async function load(after, signal) {
    /** @type {{items: SetAside[], next?: string}} */
    const page = await get(`${path}/set-aside`, { after, limit: PAGE_SIZE }, signal);
    await learnNames(page.items.map((it) => it.event), signal);
    return page;
  }

  /** @param {SetAside} refusal */
  function rowOf({ event, detail, resending }) {
    const reason = h("span", { class: "grow detail", lang: "en" }, detail);
    const actions = h("span", { class: "row", "data-key": "actions" }, ...buttons(event));
    return eventRow(event, "full", h("p", { class: "row" }, reason, resending && badge("idle", "pause", t("aside.resending")), actions));
  }

  /** @param {SiteEvent | undefined} event none for all */
  function buttons(event) {
    const resend = () => problems.attempt(() => change("resend", event));
    return [
      mayChange && h("button", { name: event ? "resend" : "resendAll", onclick: resend }, t(event ? "aside.resend" : "aside.resendAll")),
      mayChange && h("button", { name: event ? "discard" : "discardAll", class: "danger", onclick: () => askToDiscard(event) }, t(event ? "aside.discard" : "aside.discardAll")),
    ];
  }

  /**
   * @param {"resend" | "discard"} action
   * @param {SiteEvent | undefined} event
   * @param {() => void} [done]
   */
  async function change(action, event, done) {
    const answer = await call(`${path}/${action}`, event ? { sequence: event.sequence } : { all: true }, { method: "POST" });
    fill(outcome, t(action === "resend" ? "aside.resent" : "aside.discarded", await answer.json()));
    done?.();
    // The button is about to go.
    heading.focus({ preventScroll: true });
    await list.refresh();
  }

  /** @param {SiteEvent | undefined} event */
  function askToDiscard(event) {
    const box = dialog(
      t(event ? "aside.ask" : "aside.askAll"),
      [],
      event ? h("ol", { class: "rows" }, eventRow(event, "full")) : h("p", {}, t("aside.count", { count })),
      h("p", { class: "note bad" }, t("aside.warning", { name })),
      form(() => change("discard", event, () => box.close()), h("button", { class: "danger", name: "confirm" }, t("aside.confirm"))),
    );
    addEventListener("hashchange", () => box.close(), { once: true });
  }

  /** @param {AbortSignal} signal */
  async function refresh(signal) {
    /** @type {Output[]} */
    const outputs = await getAll("outputs", signal);
    noteBacklogs(outputs);
    const output = outputs.find((it) => it.name === name);
    aside.hidden = !output;
    if (!output) {
      patch(summary, h("p", { class: "note bad" }, t("output.unknown")));
      return;
    }
    count = output.setAside;
    help.hidden = count === 0;
    forAll.hidden = count === 0 && !forAll.contains(document.activeElement);
    const backlog = livePlot(t("output.plot", { name }), `${t("output.backlog")} (${t("output.unit")})`, [trendOf(`output ${name}`)]);
    const dropped = output.dropped > 0 && h("p", { class: "note bad" }, t("output.droppedHelp"));
    patch(summary, cardOf(output, `${output.type} · ${output.destination}`, dropped), h("div", { class: "card" }, backlog));
    await list.refresh(signal);
  }

  return boardPage({ title: name }, refresh, summary, aside);
}
