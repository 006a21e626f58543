// Before a pallet check: choose or upload what should be on the pallet.
import { call, getAll, pathOf } from "./api.js";
import { fill, h } from "./dom.js";
import { listFile } from "./list-file.js";
import { choice, form, trouble } from "./parts.js";
import { t } from "./words.js";

/** @import { List, State, View } from "./types.js" */

/**
 * @param {State} first
 * @returns {View}
 */
export function checkSetupView({ reader }) {
  const path = `${pathOf(reader)}/check`;
  const choices = h("fieldset", { class: "choices", "aria-label": t("pallet.loaded") });
  const problems = trouble();
  const busy = h("p", { class: "note" }, t("pallet.busy"));
  const start = h("button", { class: "primary large", name: "start", hidden: true }, t("pallet.start"));
  const startFile = h("button", { class: "primary large", name: "startFile" }, t("pallet.startFile"));
  const file = listFile();
  const loaded = form(
    () => call(path, { list: String(new FormData(loaded).get("choice") ?? "") }, { method: "POST" }),
    h("h1", { tabindex: "-1" }, t("pallet.title")),
    h("p", { class: "soft" }, t("pallet.loaded")),
    choices,
    problems.element,
    busy,
    start,
  );
  const uploaded = form(() => file.send(path, {}), h("h2", {}, t("pallet.upload")), ...file.elements, file.options, startFile);
  let current = false;

  async function offer() {
    /** @type {List[]} */
    const lists = await getAll("lists");
    const pick = lists.find((it) => it.name === reader.check?.list) ?? lists.find((it) => it.written === it.size) ?? lists.at(0);
    fill(choices, ...lists.map((it) => choice(it.name, it.name, t("pallet.list", { size: it.size, written: it.written }), it === pick)));
    start.hidden = lists.length === 0;
  }

  return {
    element: h("div", { class: "page columns" }, h("div", { class: "card" }, loaded), h("div", { class: "card" }, uploaded)),
    update({ lost, service, reader: now }) {
      const usable = !lost && service.ledger.connected;
      if (usable && !current) {
        problems.attempt(offer);
      }
      current = usable;
      busy.hidden = now.job?.state !== "running";
      start.disabled = startFile.disabled = lost || !busy.hidden || service.role !== "operate";
      file.update(service);
    },
  };
}
