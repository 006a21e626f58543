// A sensor's card, and the plots of its readings.
import { get, getAll } from "./api.js";
import { addressOf, badge } from "./board.js";
import { cardSection } from "./cards.js";
import { h } from "./dom.js";
import { nameOf } from "./names.js";
import { time } from "./parts.js";
import { plot } from "./plot.js";
import { language, number, t, word } from "./words.js";

/** @import { Child } from "./dom.js" */
/** @import { Plot, Point } from "./plot.js" */
/** @import { Limits, Sensor, SiteEvent } from "./types.js" */

/** @type {Record<string, string>} */
const UNITS = { temperature: "°C", humidity: "%", pressure: "Pa", illuminance: "lx", acceleration: "m/s²", voltage: "V", battery: "%" };
const SILENCE = 600_000;
const PLOTTED = 360;
const REPLOT = 4500;
const MOST_PLOTTED = 4;

/**
 * @param {string} quantity
 * @param {number} value
 */
export function measure(quantity, value) {
  return `${number(value)}\u00A0${UNITS[quantity] ?? ""}`;
}

/**
 * @param {string} quantity
 * @param {Limits} [limits]
 * @returns {[value: number, text: string][]}
 */
function limitsOf(quantity, limits = {}) {
  return Object.entries(limits).map(([end, value]) => [value, t(end === "min" ? "limit.min" : "limit.max", { value: measure(quantity, value) })]);
}

/**
 * @param {Sensor} sensor
 * @returns {Parameters<typeof badge>}
 */
function stateOf({ alarms, lastSeen }) {
  if (Object.keys(alarms).length > 0) {
    return ["bad", "warning", t("sensor.alarm")];
  }
  return lastSeen && Date.now() - Date.parse(lastSeen) < SILENCE ? ["good", "tick", t("sensor.ok")] : ["warn", "pause", t("sensor.silent")];
}

/** @param {Sensor} sensor */
export function sensorInTrouble(sensor) {
  return stateOf(sensor)[0] !== "good";
}

/**
 * @param {Sensor} sensor
 * @param {Child} title
 * @param {Child} place
 * @param {(quantity: string) => Child} [plotOf]
 */
function cardOf(sensor, title, place, plotOf) {
  const { name, readings, limits, alarms, lastSeen } = sensor;
  const state = stateOf(sensor);
  const rows = Object.keys({ ...limits, ...readings }).map((quantity) =>
    h(
      "li",
      { "data-key": quantity },
      h(
        "p",
        { class: "row" },
        h("span", { class: "grow" }, word("quantity", quantity), h("small", { class: "soft" }, limitsOf(quantity, limits[quantity]).map(([, text]) => text).join(", "))),
        alarms[quantity] && badge("bad", "warning", word("alarm", alarms[quantity])),
        h("b", {}, quantity in readings ? measure(quantity, readings[quantity]) : "–"),
      ),
      plotOf?.(quantity),
    ),
  );
  return h(
    "article",
    { class: "card stack", "data-key": name, "data-tone": state[0] },
    h("header", { class: "row" }, h("h3", { class: "grow" }, title), badge(...state)),
    h("ul", { class: plotOf ? "readings plotted" : "readings" }, ...rows),
    h("p", { class: "caption" }, place, place && lastSeen && " · ", lastSeen && `${t("sensor.heard")} `, time(lastSeen)),
  );
}

/** Returns the cards for the dashboard. Each leads to the page that has its plots. */
export function sensorSection() {
  /** @param {Sensor} sensor */
  function linked(sensor) {
    const { name, ucode, zone = "" } = sensor;
    const href = ucode ? addressOf("item", { key: ucode }) : addressOf("zone", { name: zone });
    return cardOf(sensor, h("a", { href }, name), ucode ? (nameOf(ucode) ?? ucode) : zone);
  }
  return cardSection("sensors", 6, linked, sensorInTrouble);
}

/**
 * @param {Sensor} sensor
 * @param {string} quantity
 * @param {SiteEvent[]} events
 */
function plotReadings({ name, limits }, quantity, events) {
  /** @type {[number, number][]} */
  const known = events.flatMap((it) => (it.sensor === name && it.readings && quantity in it.readings ? [[Date.parse(it.time), it.readings[quantity]]] : []));
  if (known.length === 0) {
    return undefined;
  }
  known.sort(([a], [b]) => a - b);
  // No line is drawn across a silence: nobody knows what the value was then.
  const gaps = known.slice(1).map(([at], index) => at - known[index][0]);
  const usual = [...gaps].sort((a, b) => a - b)[gaps.length >> 1];
  /** @type {Point[]} */
  const points = known.flatMap((point, index) => (gaps[index - 1] > 5 * usual ? [[point[0], undefined], point] : [point]));
  const end = known[known.length - 1][0];
  const span = Math.max(60_000, end - known[0][0]);
  /** @type {Intl.DateTimeFormatOptions} */
  const format = span > 86_400_000 ? { month: "short", day: "numeric", hour: "2-digit", minute: "2-digit" } : { timeStyle: span > 600_000 ? "short" : "medium" };
  /** @type {Plot["ticks"]} */
  const ticks = [end - span, end - span / 2, end].map((at) => [at, new Date(at).toLocaleString(language(), { ...format, hourCycle: "h23" })]);
  const label = t("sensor.plot", { name, quantity: word("quantity", quantity) });
  return plot({ label, unit: UNITS[quantity] ?? "", lines: [points], ticks, limits: limitsOf(quantity, limits[quantity]), height: 140 });
}

/**
 * Returns the cards, with plots, of an item's or a zone's sensors.
 * @param {(sensor: Sensor) => boolean} belongs
 */
export function plottedSensors(belongs) {
  /** @type {Map<string, {events: SiteEvent[], time: number}>} */
  const histories = new Map();
  /** @type {Set<string>} */
  const onShow = new Set();
  /** @param {Sensor} sensor */
  function plotted(sensor) {
    onShow.add(sensor.name);
    return cardOf(sensor, sensor.name, undefined, (quantity) => plotReadings(sensor, quantity, histories.get(sensor.name)?.events ?? []));
  }
  const section = cardSection("sensors", MOST_PLOTTED, plotted, sensorInTrouble);
  section.element.classList.add("wide");

  return {
    element: section.element,
    /** @param {AbortSignal} signal */
    async refresh(signal) {
      /** @type {Sensor[]} */
      const sensors = (await getAll("sensors", signal)).filter(belongs);
      onShow.clear();
      section.show(sensors);
      const now = performance.now();
      const due = [...onShow].filter((name) => now - (histories.get(name)?.time ?? -Infinity) > REPLOT);
      for (const name of due) {
        const { items } = await get(`sensors/${encodeURIComponent(name)}/history`, { type: "reading", limit: PLOTTED }, signal);
        histories.set(name, { events: items, time: now });
        section.show(sensors);
      }
    },
  };
}
