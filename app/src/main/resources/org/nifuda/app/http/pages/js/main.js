// The frame: navigation, the link to the service, and the page that the address names.
import { activityPage } from "./activity.js";
import { hasToken, setToken } from "./api.js";
import { field, fill, h, redraw } from "./dom.js";
import { footer } from "./extension.js";
import { icon } from "./icons.js";
import { jobView } from "./job.js";
import { ledgerPage } from "./ledger.js";
import { follow } from "./live.js";
import { checkView } from "./pallet-check.js";
import { checkSetupView } from "./pallet-setup.js";
import { form } from "./parts.js";
import { setupView } from "./setup.js";
import { isHeldBack, isMuted, switchMuted, unlock } from "./sound.js";
import { language, switchLanguage, t, word } from "./words.js";

/** @import { Reader, Service, State, View } from "./types.js" */

/** @type {Record<string, (state: State, query: URLSearchParams) => View>} */
const PAGES = {
  station: () => activityPage((state) => state.reader.job, setupView, jobView),
  pallet: () => activityPage((state) => state.reader.check, checkSetupView, checkView),
  ledger: ledgerPage,
};

/** @type {Map<string, Reader>} */
const readers = new Map();
/** @type {Service | undefined} */
let service;
let lost = false;
/** @type {{key: string, view: View} | undefined} */
let shown;

const bar = h("header", { class: "bar" });
const banners = h("div", { role: "alert" });
const main = h("main");
const below = h("footer");

/** An address such as #station?reader=desk opens the same thing on a second tablet. */
function route() {
  const [name, search] = location.hash.slice(1).split("?");
  const page = Object.hasOwn(PAGES, name) ? name : "station";
  const query = new URLSearchParams(search);
  // Each page keeps its own reader: the desk for the station, say, and the dock for pallets.
  const wanted = query.get("reader") ?? localStorage.getItem(`reader.${page}`) ?? "";
  return { page, query, reader: readers.get(wanted) ?? [...readers.values()].at(0) };
}

function draw() {
  const { page, query, reader } = route();
  document.documentElement.lang = language();
  document.title = `${word("page", page)} · Nifuda`;
  redraw(bar, [page, reader?.name, [...readers.keys()], language(), isMuted()], () => barOf(page, reader));
  const state = service && reader && { lost, service, reader };
  const warnings = warningsOf(page, state);
  redraw(banners, warnings, () =>
    warnings.map(([text, detail]) => h("p", { class: lost ? "banner dark" : "banner" }, text, detail && h("small", {}, detail))),
  );
  if (state) {
    const key = JSON.stringify([location.hash, state.reader.name, state.service.role, language()]);
    if (shown?.key !== key) {
      shown = { key, view: PAGES[page](state, query) };
      fill(main, shown.view.element);
      fill(below, footer(page, state.reader));
    }
    shown.view.update(state);
  }
}

/**
 * @param {string} page
 * @param {State | undefined} state
 * @returns {[text: string, detail?: string][]}
 */
function warningsOf(page, state) {
  if (lost || !state) {
    return lost ? [[t("banner.lost")]] : [];
  }
  const { reader, service: { ledger, role } } = state;
  const working = page === "station" && reader.job?.state === "running";
  /** @type {[applies: unknown, text: string, detail?: string][]} */
  const all = [
    [!reader.connected && page !== "ledger" && !working, t("banner.reader", { name: reader.name }), reader.detail],
    [!ledger.connected, t("banner.ledger"), ledger.detail],
    [working && reader.job?.rangeLow, t("banner.low")],
    [working && isHeldBack(), t("banner.sound")],
    [role === "read", t("banner.read")],
  ];
  return all.flatMap(([applies, ...warning]) => (applies ? [warning] : []));
}

/**
 * @param {string} page
 * @param {Reader | undefined} reader
 */
function barOf(page, reader) {
  const links = Object.keys(PAGES).map((it) => h("a", { href: `#${it}`, "aria-current": it === page && "page" }, word("page", it)));
  const options = [...readers.keys()].map((name) => h("option", { value: name, selected: name === reader?.name }, name));
  const picker = h("select", { id: "reader", "aria-label": t("reader") }, ...options);
  picker.addEventListener("change", () => {
    localStorage.setItem(`reader.${page}`, picker.value);
    location.hash = `${page}?${new URLSearchParams({ reader: picker.value })}`;
  });
  const sound = { id: "sound", "aria-label": t("sound"), "aria-pressed": String(!isMuted()), onclick: () => refresh(switchMuted) };
  const other = language() === "ja" ? "en" : "ja";
  return [
    h("span", { class: "brand" }, h("img", { src: "icon.svg", alt: "", width: "32", height: "32" }), "Nifuda"),
    h("nav", {}, ...links),
    reader && page !== "ledger" && picker,
    h("button", sound, icon(isMuted() ? "muted" : "sound")),
    h("button", { id: "language", lang: other, onclick: () => refresh(switchLanguage) }, t("otherLanguage")),
    hasToken() && h("button", { id: "sign-out", onclick: signOut }, t("token.out")),
  ];
}

/**
 * Makes a change that redraws the bar, and gives the focus back to the control that had it.
 * @param {() => void} [change]
 */
function refresh(change) {
  const focused = document.activeElement?.id;
  change?.();
  draw();
  document.getElementById(focused ?? "")?.focus();
}

function signOut() {
  sessionStorage.clear();
  location.reload();
}

function askForToken() {
  const input = h("input", { type: "password", name: "token", required: true, pattern: "\\s*[!-~]+\\s*", autocomplete: "current-password" });
  const refused = hasToken() && h("p", { class: "note bad", role: "alert" }, t("token.refused"));
  const submit = async () => {
    setToken(input.value.trim());
    location.reload();
  };
  const button = h("button", { class: "primary" }, t("token.in"));
  const ask = form(submit, h("h1", {}, t("token.title")), h("p", { class: "soft" }, t("token.help")), refused, field(t("token"), input), button);
  fill(main, h("div", { class: "card narrow" }, ask));
  fill(below);
  input.focus();
}

/**
 * @param {string} event
 * @param {any} data
 */
function onEvent(event, data) {
  if (event === "reader") {
    readers.set(data.name, data);
  } else if (event === "service") {
    // It follows the readers, so by now nothing is left from before a loss.
    service = data;
    lost = false;
  }
  draw();
}

document.getElementById("app")?.append(bar, banners, main, below);
addEventListener("hashchange", () => refresh());
for (const gesture of ["click", "keyup"]) {
  addEventListener(gesture, unlock, { capture: true });
}
draw();
await follow(onEvent, () => {
  lost = true;
  draw();
});
service = shown = undefined;
lost = false;
draw();
askForToken();
