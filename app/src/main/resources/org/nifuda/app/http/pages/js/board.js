// What the dashboard and the pages below it share: the frame, its pulse, links and badges.
import { h, redraw } from "./dom.js";
import { icon } from "./icons.js";
import { t } from "./words.js";

/** @import { Child } from "./dom.js" */
/** @import { Service, View } from "./types.js" */
/** @typedef {"good" | "warn" | "bad" | "idle"} Tone */

// A request on a pulled cable is never answered, and would hold up all that follow.
const PATIENCE = 10_000;

/**
 * Returns a page that refreshes at each of the service's heartbeats. So it stops by itself when it is
 * left or the service is lost, and goes on when that is back.
 * @param {{title: Child, top?: boolean, search?: string}} heading
 * @param {(signal: AbortSignal, service: Service) => Promise<unknown>} refresh
 * @param {...Child} children
 * @returns {View}
 */
export function boardPage({ title, top, search = "" }, refresh, ...children) {
  const back = !top && h("a", { class: "caption", href: "#dashboard" }, `‹ ${t("page.dashboard")}`);
  const header = h("header", { class: "row" }, h("div", { class: "grow" }, back, h("h1", {}, title)), searchBox(search));
  const status = h("div", { role: "status" }, h("p", { class: "soft" }, t("board.loading")));
  const body = h("div", { class: "stack", hidden: true }, ...children);
  /** @type {Service | undefined} */
  let beat;
  let busy = false;
  let failed = false;
  let away = false;
  const grey = () => body.classList.toggle("stale", away || failed);

  /** @param {Service} service */
  async function run(service) {
    busy = true;
    try {
      await refresh(AbortSignal.timeout(PATIENCE), service);
      failed = body.hidden = false;
    } catch {
      failed = true;
    }
    busy = false;
    grey();
    redraw(status, failed, () => [failed && h("p", { class: "note bad" }, t("board.failed"))]);
  }

  return {
    element: h("div", { class: top ? "board stack" : "board page stack" }, header, status, body),
    update({ lost, service }) {
      away = lost;
      grey();
      if (!lost && !busy && service !== beat && !(beat && document.hidden)) {
        beat = service;
        run(service);
      }
    },
  };
}

/**
 * Returns a ucode, or a part of one, as bare digits; and nothing if the text cannot be one.
 * @param {string} text as people type or scan it
 */
export function hexOf(text) {
  const plain = text.normalize("NFKC").toUpperCase().replace(/[\s\p{Cf}\p{Pd}−ー]/gu, "");
  return plain.replace(/^(URN:UCODE:_|0X)|:/g, "").match(/^[\dA-F]+$/)?.[0];
}

/** @param {string} value */
function searchBox(value) {
  const input = h("input", { id: "find", type: "search", value, maxlength: 200, autocomplete: "off", "aria-label": t("find"), placeholder: t("find.help") });
  // A scanner types the next code over the last.
  input.addEventListener("focus", () => input.select());
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const text = input.value.trim();
    const hex = hexOf(text);
    if (text) {
      location.hash = hex?.length === 32 ? addressOf("item", { key: hex }) : addressOf("find", { text });
      input.select();
    }
  };
  return h("form", { class: "finder", role: "search", onsubmit: submit }, input, h("button", { class: "primary" }, t("ledger.search")));
}

/**
 * @param {string} page
 * @param {Record<string, string>} query
 */
export function addressOf(page, query) {
  return `#${page}?${new URLSearchParams(query)}`;
}

/** @param {string} name */
export function zoneLink(name) {
  return h("a", { href: addressOf("zone", { name }) }, name);
}

/**
 * @param {string} key
 * @param {string | undefined} name
 */
export function itemLink(key, name) {
  return h("a", { href: addressOf("item", { key }) }, name || h("code", {}, key));
}

/**
 * Returns a state as a shape, words and a colour, so that any one of them is enough.
 * @param {Tone} tone
 * @param {import("./icons.js").Shape} shape
 * @param {string} text
 */
export function badge(tone, shape, text) {
  return h("span", { class: "pill badge", "data-tone": tone }, icon(shape), text);
}

/** @param {[name: string, value: Child, tone?: Tone | false][]} all */
export function figures(all) {
  return all.map(([name, value, tone]) =>
    h("div", { "data-key": name, "data-tone": tone }, h("dt", { class: "caption" }, name), h("dd", {}, tone && icon("warning"), value)),
  );
}
