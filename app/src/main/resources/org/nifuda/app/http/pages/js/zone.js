// A zone's tile, and its page: what is in it, its sensors and its readers.
import { get, getAll } from "./api.js";
import { addressOf, badge, boardPage, itemLink } from "./board.js";
import { cardSection } from "./cards.js";
import { h } from "./dom.js";
import { PAGE_SIZE, pager } from "./pager.js";
import { time } from "./parts.js";
import { patch } from "./patch.js";
import { noteRates, readerSection } from "./readers.js";
import { plottedSensors } from "./sensors.js";
import { number, t } from "./words.js";

/** @import { State, Watcher, Whereabouts, Zone } from "./types.js" */

export function zoneSection() {
  /** @param {Zone & {stale: boolean}} zone */
  const tile = ({ name, count, stale }) =>
    h(
      "a",
      { class: "card", href: addressOf("zone", { name }), "data-key": name, "data-tone": stale && "warn" },
      h("span", {}, name),
      h("b", {}, number(count)),
      stale && badge("warn", "warning", t("zone.stale")),
    );
  return cardSection("zones", 18, tile, (zone) => zone.stale);
}

/**
 * @param {Whereabouts} item
 * @param {import("./dom.js").Child} [state]
 */
export function itemRow({ key, item, since }, state) {
  const code = item && h("code", { class: "story soft" }, key);
  return h("li", { "data-key": key }, state, h("span", { class: "what" }, itemLink(key, item)), code, time(since));
}

/**
 * @param {State} _
 * @param {URLSearchParams} address
 */
export function zonePage(_, address) {
  const name = address.get("name") ?? "";
  const warning = h("div");
  const count = h("h2");
  const items = pager((after, signal) => get("items", { zone: name, after, limit: PAGE_SIZE }, signal), (item) => itemRow(item), t("zone.empty"));
  const list = h("section", { id: "items", class: "card stack" }, count, items.element);
  const sensors = plottedSensors((it) => it.zone === name);
  const cards = readerSection();

  /** @param {AbortSignal} signal */
  async function refresh(signal) {
    /** @type {Watcher[]} */
    const readers = await getAll("readers", signal);
    noteRates(readers);
    /** @type {[Zone[], void, void]} */
    const [zones] = await Promise.all([getAll("zones", signal), items.refresh(signal), sensors.refresh(signal)]);
    const zone = zones.find((it) => it.name === name);
    const text = !zone?.readers.length ? t("zone.unwatched") : !zone.listening && t("zone.staleHelp");
    patch(warning, text && staleNote(text));
    patch(count, t("zone.count", { count: zone?.count ?? 0 }));
    list.hidden = !zone;
    cards.show(readers.filter((it) => it.zones?.includes(name)));
  }

  return boardPage({ title: name }, refresh, warning, sensors.element, list, cards.element);
}

/** @param {string} text */
export function staleNote(text) {
  return h("p", { class: "note warn" }, text);
}
