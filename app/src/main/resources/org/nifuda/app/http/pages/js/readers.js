// A reader's card: its state, its antennas and how fast they read.
import { badge } from "./board.js";
import { cardSection } from "./cards.js";
import { h } from "./dom.js";
import { livePlot, MOST_LINES, sample } from "./plot.js";
import { noteRate, trendOf } from "./trends.js";
import { number, t } from "./words.js";

/** @import { Antenna, Watcher } from "./types.js" */

/**
 * @param {Watcher} reader
 * @param {Antenna} [antenna]
 */
const keyOf = (reader, antenna) => `reader ${reader.name}/${antenna ? (antenna.antenna ?? 0) : ""}`;

/**
 * @param {Watcher} reader
 * @returns {Parameters<typeof badge>}
 */
function stateOf({ connected, zones, listening, antennas, job, check }) {
  if (!connected) {
    return ["bad", "cross", t("reader.down")];
  } else if (job?.state === "running" || check?.state === "running") {
    return [zones?.length ? "warn" : "idle", "pause", t(job ? "reader.job" : "reader.check")];
  } else if (!zones?.length) {
    return ["idle", "equal", t("reader.unwatched")];
  } else if (antennas?.some((it) => it.missed)) {
    return ["bad", "plug", t("reader.unplugged")];
  }
  return listening ? ["good", "tick", t("reader.listening")] : ["warn", "pause", t("reader.deaf")];
}

/** @param {Watcher} reader */
export function readerInTrouble(reader) {
  return ["bad", "warn"].includes(stateOf(reader)[0]);
}

/** @param {Watcher[]} readers */
export function noteRates(readers) {
  for (const reader of readers) {
    noteRate(keyOf(reader), reader.listening ? reader.reads : undefined);
    for (const antenna of reader.antennas ?? []) {
      noteRate(keyOf(reader, antenna), reader.listening && antenna.connected ? antenna.reads : undefined);
    }
  }
}

/** @param {string} key */
function rateOf(key) {
  const rate = trendOf(key).at(-1)?.[1];
  return h("span", { class: "rate" }, h("b", {}, rate === undefined ? "–" : number(Number(rate.toFixed(rate < 10 ? 1 : 0)))), ` ${t("reader.rate")}`);
}

/** @param {Watcher} reader */
function readerCard(reader) {
  const { name, zones = [], antennas = [], withoutUcode } = reader;
  const state = stateOf(reader);
  const apart = antennas.length > 0 && antennas.length <= MOST_LINES;
  const lines = apart ? antennas.map((it) => trendOf(keyOf(reader, it))) : [trendOf(keyOf(reader))];
  const rows = antennas.map((it, index) =>
    h(
      "li",
      { "data-key": it.antenna },
      apart && sample(index),
      h("span", { class: "grow" }, [it.antenna && t("antenna", { number: it.antenna }), it.zone].filter(Boolean).join(" · ")),
      it.connected ? rateOf(keyOf(reader, it)) : badge(it.missed ? "bad" : "idle", "plug", t("antenna.unplugged")),
    ),
  );
  const total = !apart && h("li", { "data-key": "all" }, sample(0), h("span", { class: "grow" }, antennas.length > 0 ? t("antenna.all") : zones.join(", ")), rateOf(keyOf(reader)));
  return h(
    "article",
    { class: "card stack", "data-key": name, "data-tone": state[0] },
    h("header", { class: "row" }, h("h3", { class: "grow" }, name), badge(...state)),
    h("p", { class: "detail", lang: "en" }, reader.detail),
    zones.length > 0 && livePlot(t("reader.plot", { name }), t("reader.rate"), lines),
    zones.length > 0 && h("ul", { class: "legend" }, total, ...rows),
    h("p", { class: "caption" }, withoutUcode ? t("reader.bare", { count: withoutUcode }) : undefined),
  );
}

export function readerSection() {
  return cardSection("readers", 12, readerCard, readerInTrouble);
}
