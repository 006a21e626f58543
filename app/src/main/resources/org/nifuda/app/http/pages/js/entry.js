// One ucode: its item, its tag and its history.
import { get, getAll } from "./api.js";
import { h, table, tableRow } from "./dom.js";
import { showLabels } from "./labels.js";
import { dialog, pill, time, trouble } from "./parts.js";
import { askToRetire } from "./retire.js";
import { t, word } from "./words.js";

/** @import { Entry, Happening } from "./types.js" */

/**
 * @param {string} ucode
 * @param {boolean} mayRetire
 * @param {() => void} onChange
 */
export async function showEntry(ucode, mayRetire, onChange) {
  /** @type {[Entry, Happening[]]} */
  const [entry, history] = await Promise.all([get(`ledger/${ucode}`), getAll(`ledger/${ucode}/history`)]);
  /** @type {[string, import("./dom.js").Child][]} */
  const facts = [
    [t("column.status"), pill(entry.status)],
    ["ucode", h("code", {}, ucode)],
    ...Object.entries(entry.fields ?? {}),
    [t("column.list"), entry.list],
    [entry.uid ? "UID" : entry.tid ? "TID" : "EPC", h("code", {}, entry.uid ?? entry.tid ?? entry.epc)],
    [t("column.chip"), entry.chip],
    [t("reader"), entry.reader],
  ];
  const steps = history.map((it) => tableRow(time(it.time), word("action", it.action), it.operator, it.station, it.detail));
  const problems = trouble();
  const retire = () =>
    askToRetire(ucode, entry.item, () => {
      box.close();
      onChange();
    });
  const box = dialog(
    entry.item || t("page.ledger"),
    [entry.status === "written" && h("button", { name: "label", onclick: () => problems.attempt(() => showLabels({ search: ucode })) }, t("label"))],
    problems.element,
    h("dl", { class: "facts" }, ...facts.flatMap(([name, value]) => (value ? [h("dt", {}, name), h("dd", {}, value)] : []))),
    h("h2", {}, t("ledger.history")),
    table([t("column.time"), t("column.action"), t("operator"), t("column.station"), t("column.detail")], h("tbody", {}, ...steps)),
    mayRetire && entry.status !== "retired" && h("p", {}, h("button", { class: "danger", name: "retire", onclick: retire }, t("retire.title"))),
  );
}
