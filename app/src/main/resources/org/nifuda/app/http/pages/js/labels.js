// Labels to print: the item, and a QR code of the ucode's URN.
import { call, get } from "./api.js";
import { fill, h } from "./dom.js";
import { dialog, otherFields, trouble } from "./parts.js";
import { t } from "./words.js";

/** @import { Entry } from "./types.js" */

const AT_ONCE = 180;

/** @param {Entry} entry */
async function labelOf(entry) {
  const image = h("img", { alt: `urn:ucode:_${entry.ucode}` });
  image.src = URL.createObjectURL(await (await call(`ledger/${entry.ucode}/qr`)).blob());
  await image.decode();
  return h("div", { class: "label" }, image, h("div", {}, h("b", {}, entry.item), h("small", {}, otherFields(entry)), h("code", {}, entry.ucode)));
}

/**
 * Shows a label for each written entry that a search finds, so many at a time.
 * @param {import("./api.js").Query} query
 */
export async function showLabels(query) {
  const sheet = h("div", { class: "labels" });
  const note = h("p", { class: "note" });
  const problems = trouble();
  const more = h("button", { hidden: true, onclick: () => problems.attempt(turn) }, t("labels.next"));
  const release = () => sheet.querySelectorAll("img").forEach((image) => URL.revokeObjectURL(image.src));
  /** @type {string | undefined} */
  let after;

  async function turn() {
    /** @type {{items: Entry[], next?: string}} */
    const page = await get("ledger", { ...query, after, limit: AT_ONCE });
    const labels = await Promise.all(page.items.filter((it) => it.status === "written").map(labelOf));
    release();
    fill(sheet, ...labels);
    fill(note, t("labels.help", { count: labels.length }));
    after = page.next;
    more.hidden = !after;
  }

  await turn();
  const printer = h("button", { class: "primary", onclick: () => print() }, t("labels.print"));
  dialog(t("labels"), [printer, more], note, problems.element, sheet).addEventListener("close", release);
}
