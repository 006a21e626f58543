// Before a job: choose what to write, and who writes it.
import { getAll, pathOf, post } from "./api.js";
import { field, fill, h } from "./dom.js";
import { newList } from "./new-list.js";
import { choice, form, operatorInput, trouble } from "./parts.js";
import { t } from "./words.js";

/** @import { List, Range, State, View } from "./types.js" */

/**
 * @param {State} first
 * @returns {View}
 */
export function setupView(first) {
  const { reader } = first;
  const operator = operatorInput();
  const choices = h("fieldset", { class: "choices", "aria-label": t("setup.what") });
  const typed = h("input", { name: "range", placeholder: "FIRST..LAST", spellcheck: "false", autocomplete: "off" });
  const typedField = field(t("setup.typedLabel"), typed);
  const busy = h("p", { class: "note" }, t("setup.busy"));
  const start = h("button", { class: "primary large", name: "start" }, t("setup.start"));
  const problems = trouble();
  const chosen = () => String(new FormData(starter).get("choice") ?? "");

  function begin() {
    const [, kind, value] = chosen().match(/^(\w+):(.*)$/s) ?? ["", "range", typed.value];
    return post(`${pathOf(reader)}/job`, { [kind]: value, operator: operator.value });
  }

  function showTyped() {
    typed.required = chosen() === "typed";
    typedField.hidden = !typed.required;
  }

  /** @param {string} [preferred] a list's name */
  async function offer(preferred) {
    /** @type {[List[], Range[]]} */
    const [lists, ranges] = await Promise.all([getAll("lists"), getAll("ranges")]);
    const open = lists.filter((it) => it.waiting + it.reserved > 0);
    const pick = open.find((it) => it.name === preferred) ?? (reader.job?.range && !preferred ? undefined : open.at(0));
    fill(
      choices,
      ...open.map((it) => choice(`list:${it.name}`, it.name, t("setup.list", { left: it.size - it.written, size: it.size }), it === pick)),
      ...ranges
        .filter((it) => it.left > 0)
        .map((it) => {
          const detail = t(it.low ? "setup.rangeLow" : "setup.range", { left: it.left });
          return choice(`range:${it.range}`, it.name ?? it.range, detail, !pick && it.range === reader.job?.range);
        }),
      choice("typed", t("setup.typed"), t("setup.typedHelp"), false),
    );
    showTyped();
    upload.offerRanges(ranges);
  }

  const heading = h("h1", { tabindex: "-1" }, t("setup.title"));
  const starter = form(begin, heading, field(t("operator"), operator), choices, typedField, problems.element, busy, start);
  const upload = newList(operator, async (name) => {
    await offer(name);
    start.focus();
  });
  choices.addEventListener("change", showTyped);
  showTyped();
  let current = false;

  return {
    element: h("div", { class: "page columns" }, h("div", { class: "card" }, starter), upload.element),
    update(state) {
      const usable = !state.lost && state.service.ledger.connected;
      if (usable && !current) {
        problems.attempt(() => offer(reader.job?.list));
      }
      current = usable;
      busy.hidden = state.reader.check?.state !== "running";
      start.disabled = !usable || !busy.hidden || state.service.role !== "operate";
      upload.update(state);
    },
  };
}
