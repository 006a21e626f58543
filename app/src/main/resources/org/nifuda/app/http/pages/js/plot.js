// A line plot, with axes and limits.
import { svg } from "./dom.js";
import { number, t } from "./words.js";

/**
 * @typedef {[time: number, value: number | undefined]} Point one with no value breaks the line
 * @typedef {{label: string, unit: string, lines: Point[][], ticks: [time: number, text: string][],
 *   limits?: [value: number, text: string][], counts?: boolean, height?: number}} Plot
 */

/** The span of a live plot, in milliseconds. */
export const MINUTE = 60_000;
/** How many lines can be told apart by their dashes. */
export const MOST_LINES = 4;

const WIDTH = 280;
const TOP = 20;
const RIGHT = 6;
const BOTTOM = 18;

/**
 * Returns round values that span a range, about `count` steps apart.
 * @param {number} low
 * @param {number} high
 * @param {number} count
 */
function scale(low, high, count) {
  const rough = (high - low || Math.abs(high) / 10 || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((it) => it * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const last = Math.max(first + 1, Math.ceil(high / step));
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

/** @param {Plot} what the first and last of its ticks are the ends of time; `counts` start at zero */
export function plot({ label, unit, lines, ticks, limits = [], counts, height = 104 }) {
  const values = [...lines.flat().flatMap(([, value]) => value ?? []), ...limits.map(([value]) => value)];
  const levels = counts ? scale(0, Math.max(3, ...values), 3) : scale(Math.min(...values), Math.max(...values), 5);
  const left = 10 + 6.4 * Math.max(3, ...levels.map((it) => number(it).length));
  const [start, end] = [ticks[0][0], ticks[ticks.length - 1][0]];
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const x = (/** @type {number} */ time) => (left + ((time - start) / (end - start || 1)) * (WIDTH - RIGHT - left)).toFixed(1);
  const y = (/** @type {number} */ value) => (height - BOTTOM - ((value - low) / (high - low)) * (height - BOTTOM - TOP)).toFixed(1);
  const across = (/** @type {number} */ value) => `M${left} ${y(value)}H${WIDTH - RIGHT}`;
  /** @param {Point[]} points */
  const path = (points) =>
    points.map(([time, value], index) => {
      const joined = points[index - 1]?.[1] !== undefined;
      // A line of no length shows a lone point as a dot.
      return value === undefined ? "" : `${joined ? "L" : "M"}${x(time)} ${y(value)}${joined ? "" : "h0"}`;
    });
  const anchor = (/** @type {number} */ index) => (index === 0 ? "start" : index === ticks.length - 1 ? "end" : "middle");
  return svg(
    "svg",
    { class: "plot", viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": label },
    svg("path", { class: "grid", d: levels.map(across).join("") + ticks.map(([time]) => `M${x(time)} ${y(low)}v4`).join("") }),
    svg("path", { class: "limit", d: limits.map(([value]) => across(value)).join("") }),
    ...lines.map((points, index) => svg("path", { class: `line line-${index}`, d: path(points).join("") })),
    svg("text", { x: 0, y: 10 }, unit),
    ...levels.map((level) => svg("text", { x: left - 5, y: y(level), dy: 4, "text-anchor": "end" }, number(level))),
    ...ticks.map(([time, text], index) => svg("text", { x: x(time), y: height - 3, "text-anchor": anchor(index) }, text)),
    ...limits.map(([value, text]) => svg("text", { class: "limit", x: left + 3, y: y(value), dy: -4 }, text)),
  );
}

/**
 * Returns a plot of the last minute.
 * @param {string} label
 * @param {string} unit
 * @param {Point[][]} lines timed by `performance.now()`
 */
export function livePlot(label, unit, lines) {
  const now = performance.now();
  /** @type {Plot["ticks"]} */
  const ticks = [60, 30, 0].map((count) => [now - 1000 * count, count ? t("plot.ago", { count }) : t("plot.now")]);
  return plot({ label, unit, ticks, counts: true, lines: lines.map((points) => points.filter(([time]) => time >= now - MINUTE)) });
}

/**
 * Returns a piece of a line, for a legend.
 * @param {number} index
 */
export function sample(index) {
  return svg("svg", { class: "sample", viewBox: "0 0 28 8", "aria-hidden": "true" }, svg("path", { class: `line line-${index}`, d: "M1 4h26" }));
}
