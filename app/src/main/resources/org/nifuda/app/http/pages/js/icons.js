// Each state has an outline of its own, for those who cannot tell its colour.
import { svg } from "./dom.js";

const CIRCLE = "M12 2a10 10 0 1 0 0 20a10 10 0 1 0 0-20";
const OCTAGON = "M8 2h8l6 6v8l-6 6H8l-6-6V8z";
const SPEAKER = "M3 9v6h4l5 4V5L7 9z";

const PATHS = {
  tray: "M12 2v11m-4-4l4 4l4-4M3 14v5a2 2 0 0 0 2 2h14a2 2 0 0 0 2-2v-5",
  waves: "M12 11.5v1M8.5 8a6 6 0 0 0 0 8m7-8a6 6 0 0 1 0 8M5 4.5a11 11 0 0 0 0 15m14-15a11 11 0 0 1 0 15",
  tick: `${CIRCLE}M7 12.5l3.5 3.5l6.5-7.5`,
  pair: "M4 3h4l2 4v14H2V7zM16 3h4l2 4v14h-8V7zM6 8v.1M18 8v.1",
  cross: `${OCTAGON}M8.5 8.5l7 7m0-7l-7 7`,
  barred: `${OCTAGON}M7 12h10`,
  warning: "M12 2.5L22.5 21h-21zM12 9.5v5m0 3.3v.1",
  equal: "M12 1.5L22.5 12L12 22.5L1.5 12zM8.5 10h7m-7 4h7",
  flag: "M5 22V3h15l-3.5 5l3.5 5H5",
  pause: "M6 4h4v16H6zM14 4h4v16h-4z",
  plug: "M9 2v5m6-5v5M6 7h12v4a6 6 0 0 1-12 0zM12 17v5M2 2l20 20",
  enter: "M2 12h13m-4-4l4 4l-4 4M14 4h7v16h-7",
  leave: "M9 12h13m-4-4l4 4l-4 4M10 4H3v16h7",
  across: "M3 12h18m-6-6l6 6l-6 6",
  sound: `${SPEAKER}M16 9a4 4 0 0 1 0 6m3-9a8 8 0 0 1 0 12`,
  muted: `${SPEAKER}M16 9.5l5 5m0-5l-5 5`,
};

/** @typedef {keyof typeof PATHS} Shape */

/** @param {Shape} shape */
export function icon(shape) {
  return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: PATHS[shape] }));
}
