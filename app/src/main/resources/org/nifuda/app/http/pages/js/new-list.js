// Uploads a list: first its plan or its problems, and only then the load.
import { field, fill, h, table, tableRow } from "./dom.js";
import { listFile } from "./list-file.js";
import { form, pill, trouble } from "./parts.js";
import { t } from "./words.js";

/** @import { Plan, Range, State } from "./types.js" */

/**
 * @param {HTMLInputElement} operator
 * @param {(name: string) => Promise<void>} onLoaded
 */
export function newList(operator, onLoaded) {
  const file = listFile();
  const name = h("input", { name: "name", maxlength: "200", placeholder: t("list.nameHelp") });
  const known = h("datalist", { id: "ranges" });
  const range = h("input", { name: "listRange", list: "ranges", placeholder: "FIRST..LAST", spellcheck: "false", autocomplete: "off" });
  const amend = h("input", { type: "checkbox", name: "amend" });
  const result = h("div", { class: "stack", id: "plan", role: "status" });
  const problems = trouble();
  const query = () => ({ name: name.value, range: range.value, amend: amend.checked });
  // Counts changes to the form, so that a plan is never shown for what has since been altered.
  let edition = 0;

  async function check() {
    const checked = edition;
    fill(problems.element);
    fill(result, h("p", { class: "soft" }, t("list.checking")));
    try {
      const plan = await file.send("lists", { ...query(), dryRun: true });
      const button = h("button", { type: "button", class: "primary", name: "load", onclick: () => problems.attempt(load) }, t("list.load"));
      fill(result, ...(checked === edition ? [...planOf(plan), button] : []));
      result.scrollIntoView({ block: "nearest" });
    } catch (error) {
      fill(result);
      throw error;
    }
  }

  async function load() {
    if (operator.reportValidity()) {
      fill(result);
      /** @type {Plan} */
      const plan = await file.send("lists", { ...query(), operator: operator.value });
      checker.reset();
      fill(result, h("p", { class: "note" }, t("list.loaded", { name: plan.name })));
      await onLoaded(plan.name);
    }
  }

  const checker = form(
    check,
    h("h2", {}, t("list.title")),
    ...file.elements,
    h("div", { class: "fields" }, field(t("list.name"), name), field(t("list.range"), range), known),
    h("label", { class: "tick" }, amend, t("list.amend")),
    file.options,
    h("button", { name: "check" }, t("list.check")),
  );
  checker.addEventListener("input", () => {
    edition++;
    fill(result);
  });
  file.input.addEventListener("change", () => file.input.files?.length && checker.requestSubmit());
  const element = h("div", { class: "card stack" }, checker, result, problems.element);

  return {
    element,
    /** @param {Range[]} ranges */
    offerRanges: (ranges) => fill(known, ...ranges.map((it) => h("option", { value: it.range }, it.name))),
    /** @param {State} state */
    update({ service }) {
      element.hidden = service.role !== "operate";
      file.update(service);
    },
  };
}

/** @param {Plan} plan */
function planOf(plan) {
  const rows = plan.first.map((it) => tableRow(String(it.row), it.item, h("code", {}, it.ucode), pill(it.status)));
  return [
    h("p", { class: "note" }, h("b", {}, `${plan.name} `), t("list.plan", { size: plan.size, written: plan.written, fromRange: plan.fromRange })),
    plan.dropped > 0 && h("p", { class: "note bad" }, t("list.dropped", { count: plan.dropped })),
    table([t("column.row"), t("column.item"), "ucode", t("column.status")], h("tbody", {}, ...rows)),
  ];
}
