// An item's own page: where it is, its sensors and its timeline.
import { get, getAll, Problem } from "./api.js";
import { badge, boardPage, zoneLink } from "./board.js";
import { h } from "./dom.js";
import { eventRow, readPoint } from "./events.js";
import { PAGE_SIZE, pager } from "./pager.js";
import { explain, time } from "./parts.js";
import { patch } from "./patch.js";
import { plottedSensors } from "./sensors.js";
import { t } from "./words.js";
import { staleNote } from "./zone.js";

/** @import { SiteEvent, State, Whereabouts, Zone } from "./types.js" */

// All but the readings, which the plots show.
const TOLD = "arrived,moved,departed,commissioned,retired,low-battery,threshold";

/** @param {Whereabouts} item */
export function presenceBadge({ present, zone }) {
  return present ? badge("good", "tick", t("item.present")) : zone ? badge("idle", "leave", t("item.absent")) : badge("idle", "equal", t("item.unseen"));
}

/**
 * @param {Whereabouts} item
 * @param {boolean} stale
 */
function whereCard(item, stale) {
  const { key, ucode, present, zone, since, lastSeen } = item;
  /** @type {[string, import("./dom.js").Child][]} */
  const facts = [
    [t("item.lastZone"), !present && zone && zoneLink(zone)],
    [t(present ? "item.since" : "item.left"), time(since)],
    [t("item.lastSeen"), time(lastSeen)],
    [t("reader"), readPoint(item)],
    [ucode ? "ucode" : t("column.identity"), h("code", {}, key)],
  ];
  return h(
    "section",
    { class: "card stack" },
    h("p", { class: "row place" }, presenceBadge(item), present && zone && zoneLink(zone)),
    h("div", {}, stale && staleNote(t("zone.staleHelp"))),
    h("dl", { class: "facts" }, ...facts.flatMap(([name, value]) => (value ? [h("dt", { "data-key": name }, name), h("dd", { "data-key": name }, value)] : []))),
  );
}

/**
 * @param {State} _
 * @param {URLSearchParams} address
 */
export function itemPage(_, address) {
  const asked = address.get("key") || "-";
  const path = `items/${encodeURIComponent(asked)}`;
  const title = h("span", {}, asked);
  const where = h("div", { id: "where" });
  /** @type {Whereabouts | undefined} */
  let item;
  const sensors = plottedSensors((it) => it.ucode !== undefined && it.ucode === item?.ucode);
  const rowOf = (/** @type {SiteEvent} */ event) => eventRow(event, "timeline");
  const timeline = pager((after, signal) => get(`${path}/history`, { type: TOLD, after, limit: PAGE_SIZE }, signal), rowOf, t("empty.events"));
  const history = h("section", { id: "timeline", class: "card stack" }, h("h2", {}, t("item.timeline")), timeline.element);

  /** @param {AbortSignal} signal */
  async function refresh(signal) {
    try {
      item = await get(path, {}, signal);
    } catch (error) {
      if (!(error instanceof Problem) || error.body.status > 404) {
        throw error;
      }
      item = undefined;
      patch(where, error.body.status === 404 ? h("p", { class: "note" }, t("item.unknown")) : explain(error));
    }
    history.hidden = !item;
    await sensors.refresh(signal);
    if (item) {
      const found = item;
      const [zones] = await Promise.all([getAll("zones", signal), timeline.refresh(signal)]);
      const stale = found.present && zones.some((/** @type {Zone} */ zone) => zone.name === found.zone && !zone.listening);
      patch(title, found.item || t("item.unnamed"));
      patch(where, whereCard(found, stale));
    }
  }

  return boardPage({ title }, refresh, where, sensors.element, history);
}
