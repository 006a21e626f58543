// The whole site at a glance.
import { getAll } from "./api.js";
import { boardPage, figures } from "./board.js";
import { h } from "./dom.js";
import { latestEvents } from "./events.js";
import { learnNames } from "./names.js";
import { noteBacklogs, outputSection } from "./output.js";
import { patch } from "./patch.js";
import { noteRates, readerInTrouble, readerSection } from "./readers.js";
import { sensorInTrouble, sensorSection } from "./sensors.js";
import { number, t } from "./words.js";
import { zoneSection } from "./zone.js";

/** @import { Output, Sensor, Watcher, Zone } from "./types.js" */

const MOST_NAMED = 24;

/** @param {number[]} values */
const sum = (values) => values.reduce((a, b) => a + b, 0);

export function dashboardPage() {
  const totals = h("dl", { id: "totals", class: "totals" });
  const parts = { zones: zoneSection(), readers: readerSection(), events: latestEvents(), outputs: outputSection(), sensors: sensorSection() };

  /** @param {AbortSignal} signal */
  async function readReaders(signal) {
    /** @type {Watcher[]} */
    const readers = await getAll("readers", signal);
    // At once, since a rate is timed by when its count came.
    noteRates(readers);
    return readers;
  }

  /**
   * @param {AbortSignal} signal
   * @param {import("./types.js").Service} service
   */
  async function refresh(signal, service) {
    /** @type {[Watcher[], Zone[], Output[], Sensor[], void]} */
    const [readers, zones, outputs, sensors] = await Promise.all([
      readReaders(signal),
      getAll("zones", signal),
      getAll("outputs", signal),
      getAll("sensors", signal),
      parts.events.refresh(service.journal.sequence, signal),
    ]);
    noteBacklogs(outputs);
    const warning = sensors.filter(sensorInTrouble);
    await learnNames([...warning, ...sensors].slice(0, MOST_NAMED), signal);
    const items = sum(zones.map((it) => it.count));
    const well = readers.filter((it) => !readerInTrouble(it)).length;
    const marked = zones.map((it) => ({ ...it, stale: !it.listening }));
    const all = figures([
      [t("board.items"), number(items), marked.some((it) => it.stale) && "warn"],
      [t("board.readers"), `${number(well)} / ${number(readers.length)}`, well < readers.length && "bad"],
      [t("board.backlog"), number(sum(outputs.map((it) => it.backlog + it.setAside))), outputs.some((it) => !it.connected || it.setAside > 0) && "warn"],
      [t("board.alarms"), number(warning.length), warning.length > 0 && "bad"],
    ]);
    patch(totals, ...all.slice(0, sensors.length > 0 ? 4 : 3));
    parts.zones.show(marked, zones.length === 0 ? t("empty.zones") : items === 0 && t("empty.items"));
    parts.readers.show([...readers].sort((a, b) => Number(!a.zones?.length) - Number(!b.zones?.length)));
    parts.outputs.show(outputs, outputs.length === 0 && t("empty.outputs"));
    parts.sensors.show(sensors);
  }

  const column = (/** @type {{element: HTMLElement}[]} */ ...sections) => h("div", { class: "stack" }, ...sections.map((it) => it.element));
  const columns = h("div", { class: "overview" }, column(parts.zones, parts.readers), column(parts.events), column(parts.sensors, parts.outputs));
  return boardPage({ title: t("page.dashboard"), top: true }, refresh, totals, columns);
}
