// Events in words, and the list of the latest.
import { get } from "./api.js";
import { badge, itemLink } from "./board.js";
import { h } from "./dom.js";
import { learnNames, nameOf } from "./names.js";
import { time } from "./parts.js";
import { patch } from "./patch.js";
import { measure } from "./sensors.js";
import { t, word } from "./words.js";

/** @import { SiteEvent } from "./types.js" */

const SHOWN = 10;
const MOST_FETCHED = 200;

/** @type {Record<string, [import("./board.js").Tone, import("./icons.js").Shape]>} */
const LOOKS = {
  "arrived": ["good", "enter"],
  "moved": ["idle", "across"],
  "departed": ["idle", "leave"],
  "commissioned": ["idle", "tray"],
  "retired": ["warn", "barred"],
  "reader-up": ["good", "tick"],
  "reader-down": ["bad", "cross"],
  "antenna-up": ["good", "tick"],
  "antenna-down": ["bad", "plug"],
  "journal-full": ["bad", "warning"],
  "journal-ok": ["good", "tick"],
  "low-battery": ["warn", "warning"],
};

/** @param {SiteEvent} event */
function badgeOf({ type, state }) {
  if (state) {
    return state === "normal" ? badge("good", "tick", t("alarm.normal")) : badge("bad", "warning", word("alarm", state));
  }
  const [tone, shape] = LOOKS[type] ?? ["idle", "waves"];
  return badge(tone, shape, word("event", type));
}

/** @param {SiteEvent} event */
function subjectOf({ ucode, uid, epc, tid, item, sensor, reader }) {
  const key = ucode ?? (uid ? `uid:${uid}` : epc === undefined ? undefined : `epc:${epc}${tid ? `:${tid}` : ""}`);
  return key ? itemLink(key, item ?? nameOf(key)) : h("b", {}, sensor ?? reader);
}

/**
 * Returns where a read was made.
 * @param {{reader?: string, antenna?: number}} read
 */
export function readPoint({ reader, antenna }) {
  return [reader, antenna && t("antenna", { number: antenna })].filter(Boolean).join(", ");
}

/**
 * @param {SiteEvent} event
 * @param {boolean} withReader
 */
function storyOf(event, withReader) {
  const { type, from, zone, direction, portal = "", readings = {}, detail } = event;
  return [
    ...Object.entries(readings).map(([quantity, value]) => `${word("quantity", quantity)} ${measure(quantity, value)}`),
    from ? `${from} → ${zone}` : zone,
    direction && t(direction === "in" ? "direction.in" : "direction.out", { portal }),
    withReader ? event.reader && `${t("reader")} ${readPoint(event)}` : type.startsWith("antenna") && readPoint({ antenna: event.antenna }),
    detail,
  ]
    .filter(Boolean)
    .join(" · ");
}

/**
 * @param {SiteEvent} event
 * @param {"latest" | "timeline" | "full"} form a timeline is of one item, so does not name it
 * @param {...import("./dom.js").Child} more
 */
export function eventRow(event, form, ...more) {
  const today = new Date(event.time).toDateString() === new Date().toDateString();
  const story = h("span", { class: form === "timeline" ? "what" : "story soft" }, storyOf(event, form === "timeline"));
  const subject = form !== "timeline" && h("span", { class: "what" }, subjectOf(event));
  return h("li", { "data-key": event.id }, badgeOf(event), subject, story, time(event.time, form !== "latest" || !today), ...more);
}

/** Sensors' readings are left out, or they would crowd out all else. */
export function latestEvents() {
  const rows = h("ol", { class: "rows" });
  const pause = h("button", { name: "pause", "aria-pressed": "false", onclick: switchPause }, t("events.pause"));
  /** @type {SiteEvent[]} */
  let events = [];
  /** @type {number | undefined} */
  let reached;
  let paused = false;

  function switchPause() {
    paused = !paused;
    pause.setAttribute("aria-pressed", String(paused));
    patch(pause, t(paused ? "events.resume" : "events.pause"));
  }

  return {
    element: h("section", { id: "events", class: "stack" }, h("header", { class: "row" }, h("h2", { class: "grow" }, t("events")), pause), h("div", { class: "card" }, rows)),
    /**
     * @param {number} sequence of the newest event
     * @param {AbortSignal} signal
     */
    async refresh(sequence, signal) {
      if (paused) {
        return;
      } else if (sequence !== reached) {
        const fresh = reached === undefined || sequence < reached ? Infinity : sequence - reached;
        /** @type {{items: SiteEvent[]}} */
        const { items } = await get("history", { after: sequence + 1, limit: Math.min(MOST_FETCHED, fresh) }, signal);
        events = [...items.filter((it) => it.type !== "reading"), ...(fresh > MOST_FETCHED ? [] : events)].slice(0, SHOWN);
        reached = sequence;
      }
      await learnNames(events, signal);
      if (!paused) {
        patch(rows, ...events.map((it) => eventRow(it, "latest")), events.length === 0 && h("li", { class: "soft" }, t("empty.events")));
      }
    },
  };
}
