// Small pieces that several pages share.
import { download, Problem } from "./api.js";
import { fill, h } from "./dom.js";
import { localTime, t, word } from "./words.js";

/** @import { Child } from "./dom.js" */
/** @import { Item } from "./types.js" */

/** @param {string} status */
export function pill(status) {
  return h("span", { class: `pill ${status}` }, word("status", status));
}

/**
 * @param {string | undefined} iso
 * @param {boolean} [withDate]
 */
export function time(iso, withDate = true) {
  return iso && h("time", { datetime: iso }, localTime(iso, withDate));
}

/**
 * Returns an item's cells other than its name, on one line.
 * @param {Item} item
 */
export function otherFields(item) {
  return Object.entries(item.fields ?? {})
    .filter(([, value]) => value !== item.item)
    .slice(0, 4)
    .map(([name, value]) => `${name}: ${value}`)
    .join(" · ");
}

/** @param {unknown} error */
export function explain(error) {
  if (!(error instanceof Problem)) {
    return h("div", { class: "note bad" }, h("b", {}, t("error.network")));
  }
  const { status, detail, problems = [], problemCount = 0 } = error.body;
  const rows = problems.map((it) => h("li", {}, h("b", {}, it.row ? t("error.row", { row: String(it.row) }) : t("error.file")), it.detail));
  const heading = word("error", String(status));
  return h(
    "div",
    { class: "note bad" },
    h("b", {}, heading === String(status) ? t("error.other") : heading),
    rows.length > 0 ? h("ul", {}, ...rows) : h("p", { lang: "en" }, detail),
    problemCount > rows.length && h("p", {}, t("error.more", { count: problemCount - rows.length })),
  );
}

/** Returns a place for what goes wrong, and a way to run work that may. */
export function trouble() {
  const element = h("div", { role: "alert" });
  /** @param {() => Promise<unknown>} work */
  async function attempt(work) {
    fill(element);
    try {
      await work();
    } catch (error) {
      fill(element, explain(error));
      element.scrollIntoView({ block: "nearest" });
    }
  }
  return { element, attempt };
}

/**
 * Returns a form that does its work once at a time, and shows what goes wrong.
 * @param {() => Promise<unknown>} work
 * @param {...Child} children
 */
export function form(work, ...children) {
  const problems = trouble();
  const element = h("form", { class: "stack" }, ...children, problems.element);
  element.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!element.hasAttribute("aria-busy")) {
      element.setAttribute("aria-busy", "true");
      await problems.attempt(work);
      element.removeAttribute("aria-busy");
    }
  });
  return element;
}

/**
 * Opens a dialog, which Escape closes too.
 * @param {string} title
 * @param {Child[]} actions
 * @param {...Child} children
 */
export function dialog(title, actions, ...children) {
  const close = h("button", { type: "button", name: "close" }, t("close"));
  const header = h("header", { class: "row" }, h("h1", { class: "grow" }, title), ...actions, close);
  const element = h("dialog", { "aria-label": title }, h("div", { class: "stack" }, header, ...children));
  close.addEventListener("click", () => element.close());
  element.addEventListener("close", () => element.remove());
  document.body.append(element);
  element.showModal();
  return element;
}

/**
 * @param {() => [path: string, query: import("./api.js").Query, name: string]} source
 * @param {(work: () => Promise<unknown>) => unknown} attempt
 */
export function exportButtons(source, attempt) {
  const buttons = Object.entries({ xlsx: "Excel", csv: "CSV", jsonl: "JSON Lines" }).map(([format, label]) => {
    const save = () => {
      const [path, query, name] = source();
      return download(path, { ...query, format }, `${name}.${format}`);
    };
    return h("button", { type: "button", name: format, onclick: () => attempt(save) }, label);
  });
  return h("div", { class: "row", role: "group", "aria-label": t("export") }, h("span", { class: "caption" }, t("export")), ...buttons);
}

/**
 * @param {string} value
 * @param {string} title
 * @param {string} detail
 * @param {boolean} checked
 */
export function choice(value, title, detail, checked) {
  const radio = h("input", { type: "radio", name: "choice", value, checked, required: true });
  return h("label", { class: "choice" }, radio, h("span", { class: "grow" }, h("b", {}, title), h("small", {}, detail)));
}

/** Returns the box for the operator's name, which this browser remembers. */
export function operatorInput() {
  const input = h("input", { name: "operator", required: true, maxlength: "100", value: localStorage.getItem("operator") ?? "" });
  input.addEventListener("input", () => localStorage.setItem("operator", input.value));
  return input;
}
