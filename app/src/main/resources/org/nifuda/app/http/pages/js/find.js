// What a search finds, in the ledger and among the items that are present.
import { get } from "./api.js";
import { boardPage, hexOf, zoneLink } from "./board.js";
import { h } from "./dom.js";
import { presenceBadge } from "./item.js";
import { PAGE_SIZE, pager } from "./pager.js";
import { pill } from "./parts.js";
import { t } from "./words.js";
import { itemRow } from "./zone.js";

/** @import { Entry, State, Whereabouts } from "./types.js" */

/**
 * Both sources are in the order of their keys, so one `after` serves both.
 * @param {string} text
 * @param {boolean} withLedger
 * @param {string | undefined} after
 */
async function search(text, withLedger, after) {
  const hex = hexOf(text);
  const part = hex ?? text.match(/^(epc|uid):[\da-f:]+$/i)?.[0];
  const none = { items: [] };
  /** @type {[{items: Whereabouts[], next?: string}, {items: Entry[], next?: string}]} */
  const [present, issued] = await Promise.all([
    part ? get("items", { search: part, after, limit: PAGE_SIZE }) : none,
    withLedger && !after?.includes(":") ? get("ledger", { search: text, after, limit: PAGE_SIZE }) : none,
  ]);
  const keys = [...new Set([...present.items.map((it) => it.key), ...issued.items.map((it) => it.ucode)])].sort();
  const locate = async (/** @type {string} */ key) => ({
    ...(present.items.find((it) => it.key === key) ?? /** @type {Whereabouts} */ (await get(`items/${key}`))),
    retired: issued.items.some((it) => it.ucode === key && it.status === "retired"),
  });
  const more = keys.length > PAGE_SIZE || present.next || issued.next;
  return { items: await Promise.all(keys.slice(0, PAGE_SIZE).map(locate)), next: more ? keys[PAGE_SIZE - 1] : undefined };
}

/** @param {Whereabouts & {retired: boolean}} item */
function rowOf(item) {
  return itemRow(item, h("span", { class: "row state" }, presenceBadge(item), item.present && item.zone && zoneLink(item.zone), item.retired && pill("retired")));
}

/**
 * A search may read the whole ledger, so it is made again only when that, or the service, comes back.
 * @param {State} _
 * @param {URLSearchParams} address
 * @returns {import("./types.js").View}
 */
export function findPage(_, address) {
  const text = address.get("text") ?? "";
  /** @type {boolean | undefined} */
  let withLedger;
  const results = pager((after) => search(text, withLedger ?? false, after), rowOf, t("find.none"));
  const page = boardPage({ title: t("find.title", { text }), search: text }, async () => {}, h("section", { id: "found", class: "card" }, results.element));
  return {
    element: page.element,
    update(state) {
      const before = withLedger;
      withLedger = state.lost ? undefined : state.service.ledger.connected;
      if (withLedger !== undefined && withLedger !== before) {
        results.restart();
      }
      page.update(state);
    },
  };
}
