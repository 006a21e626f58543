// The ledger page: search, labels and exports.
import { getAll } from "./api.js";
import { field, h, tableRow } from "./dom.js";
import { showEntry } from "./entry.js";
import { showLabels } from "./labels.js";
import { pagedTable } from "./paged.js";
import { exportButtons, form, pill, time, trouble } from "./parts.js";
import { t } from "./words.js";

/** @import { Entry, State, View } from "./types.js" */

/**
 * @param {State} first
 * @param {URLSearchParams} address
 * @returns {View}
 */
export function ledgerPage(first, address) {
  const wanted = address.get("list");
  const text = h("input", { type: "search", name: "text", placeholder: t("ledger.textHelp"), value: address.get("search") ?? "" });
  const list = h("select", { name: "list" }, h("option", { value: "" }, t("ledger.allLists")));
  const problems = trouble();
  /**
   * What the table shows, which is also what is printed and exported.
   * @type {import("./api.js").Query}
   */
  let query = {};

  /** @param {Entry} entry */
  function rowOf(entry) {
    const open = () => problems.attempt(() => showEntry(entry.ucode, first.service.role === "operate", search));
    const link = h("button", { class: "link", onclick: open }, h("code", {}, entry.ucode));
    return tableRow(pill(entry.status), entry.item, link, entry.operator, time(entry.time));
  }

  const results = pagedTable("ledger", [t("column.status"), t("column.item"), "ucode", t("operator"), t("column.time")], rowOf);

  function search() {
    query = { search: text.value, list: list.value };
    return results.show(query);
  }

  async function fillLists() {
    const chosen = list.value || wanted;
    const names = (await getAll("lists")).map((it) => it.name);
    list.length = 1;
    list.append(...names.map((name) => h("option", { value: name, selected: name === chosen }, name)));
    await search();
  }

  const searchButton = h("button", { class: "primary", name: "search" }, t("ledger.search"));
  const searcher = form(search, h("div", { class: "search" }, field(t("ledger.text"), text), field(t("column.list"), list), searchButton));
  list.addEventListener("change", search);
  const labels = h("button", { name: "labels", onclick: () => problems.attempt(() => showLabels(query)) }, t("labels"));
  const saves = exportButtons(() => ["ledger/export", query, "ledger"], problems.attempt);
  const header = h("header", { class: "row" }, h("h1", { class: "grow" }, t("page.ledger")), saves, labels);
  let current = false;

  return {
    element: h("div", { class: "page stack" }, header, h("div", { class: "card" }, searcher), problems.element, results.element),
    update({ lost, service }) {
      const usable = !lost && service.ledger.connected;
      if (usable && !current) {
        problems.attempt(fillLists);
      }
      current = usable;
    },
  };
}
