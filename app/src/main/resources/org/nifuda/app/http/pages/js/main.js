// The frame: navigation, the link to the service, and the page that the address names.
import { activityPage } from "./activity.js";
import { hasToken, setToken } from "./api.js";
import { dashboardPage } from "./dashboard.js";
import { field, fill, h, redraw } from "./dom.js";
import { footer } from "./extension.js";
import { findPage } from "./find.js";
import { firstPage } from "./first-page.js";
import { icon } from "./icons.js";
import { itemPage } from "./item.js";
import { jobView } from "./job.js";
import { ledgerPage } from "./ledger.js";
import { follow } from "./live.js";
import { outputPage } from "./output.js";
import { checkView } from "./pallet-check.js";
import { checkSetupView } from "./pallet-setup.js";
import { form } from "./parts.js";
import { setupView } from "./setup.js";
import { isHeldBack, isMuted, switchMuted, unlock } from "./sound.js";
import { language, switchLanguage, t, word } from "./words.js";
import { zonePage } from "./zone.js";

/** @import { Reader, Service, State, View } from "./types.js" */

/** @type {Record<string, (state: State, query: URLSearchParams) => View>} */
const PAGES = {
  station: () => activityPage((state) => state.reader.job, setupView, jobView),
  pallet: () => activityPage((state) => state.reader.check, checkSetupView, checkView),
  ledger: ledgerPage,
  dashboard: dashboardPage,
  find: findPage,
  item: itemPage,
  zone: zonePage,
  output: outputPage,
};
/** The pages in the bar. The others lie below the dashboard. */
const TABS = ["station", "pallet", "ledger", "dashboard"];
const WITH_READER = ["station", "pallet"];

/** @type {Map<string, Reader>} */
let readers = new Map();
/**
 * The page for an address that names none, once the site is known.
 * @type {string | undefined}
 */
let home;
/**
 * The reader that was on show when it left the site file.
 * @type {string | undefined}
 */
let gone;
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
  const asked = Object.hasOwn(PAGES, name) ? name : home;
  const page = asked ?? "station";
  const query = new URLSearchParams(search);
  // Each page keeps its own reader: the desk for the station, say, and the dock for pallets.
  const wanted = query.get("reader") ?? localStorage.getItem(`reader.${page}`) ?? "";
  const tab = TABS.includes(page) ? page : "dashboard";
  return { page, tab, settled: asked !== undefined, query, reader: readers.get(wanted) ?? [...readers.values()].at(0) };
}

function draw() {
  const { page, tab, settled, query, reader } = route();
  const chosen = WITH_READER.includes(page) ? reader?.name : undefined;
  document.documentElement.lang = language();
  document.title = `${word("page", tab)} · Nifuda`;
  redraw(bar, [tab, chosen, chosen && [...readers.keys()], language(), isMuted()], () => barOf(tab, chosen));
  const state = service && reader && { lost, service, reader };
  const warnings = warningsOf(page, state);
  redraw(banners, warnings, () =>
    warnings.map(([grave, text, detail]) =>
      h("p", { class: grave ? "banner dark" : "banner" }, grave && icon("warning"), text, detail && h("small", { lang: "en" }, detail)),
    ),
  );
  if (state && settled) {
    const key = JSON.stringify([location.hash, chosen, state.service.role, language()]);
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
 * @returns {[grave: boolean, text: string, detail?: string][]}
 */
function warningsOf(page, state) {
  if (lost || !state) {
    return lost ? [[true, t("banner.lost")]] : [];
  }
  const { reader, service: { ledger, role, journal, siteProblem } } = state;
  const working = page === "station" && reader.job?.state === "running";
  const atReader = WITH_READER.includes(page);
  /** @type {[applies: unknown, grave: boolean, text: string, detail?: string][]} */
  const all = [
    [journal.state !== "ok", journal.state !== "trimming", word("journal", journal.state), journal.detail],
    [siteProblem, true, t("banner.site"), siteProblem],
    [atReader && gone && !readers.has(gone), true, t("banner.gone", { gone: gone ?? "", name: reader.name })],
    [atReader && !reader.connected && !working, false, t("banner.reader", { name: reader.name }), reader.detail],
    [!ledger.connected, false, t("banner.ledger"), ledger.detail],
    [working && reader.job?.rangeLow, false, t("banner.low")],
    [working && isHeldBack(), false, t("banner.sound")],
    // Only where buttons are missing: on a wall screen, a banner that never goes would dull the others.
    [role === "read" && (atReader || page === "ledger" || page === "output"), false, t("banner.read")],
  ];
  return all.flatMap(([applies, ...warning]) => (applies ? [warning] : []));
}

/**
 * @param {string} page
 * @param {string | undefined} reader
 */
function barOf(page, reader) {
  const links = TABS.map((it) => h("a", { id: `tab-${it}`, href: `#${it}`, "aria-current": it === page && "page" }, word("page", it)));
  const options = [...readers.keys()].map((name) => h("option", { value: name, selected: name === reader }, name));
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
    reader && picker,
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
  const focused = document.activeElement;
  change?.();
  draw();
  if (focused?.id && document.activeElement === document.body) {
    document.getElementById(focused.id)?.focus();
  }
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
    keepReaders(data.readers);
    if (!home) {
      firstPage().then((page) => refresh(() => (home ??= page)));
    }
  }
  refresh();
}

/** @param {string[]} names those that the site file has now, in its order */
function keepReaders(names) {
  const { page, reader } = route();
  if (shown && reader && WITH_READER.includes(page) && !names.includes(reader.name)) {
    gone = reader.name;
  }
  const kept = names.flatMap((name) => readers.get(name) ?? []);
  readers = new Map(kept.map((it) => [it.name, it]));
}

document.getElementById("app")?.append(bar, banners, main, below);
addEventListener("hashchange", () => {
  gone = undefined;
  main.scrollTop = 0;
  refresh();
});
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
