// The large panel: one state, told by colour, word, shape and sound.
import { h, redraw } from "./dom.js";
import { icon } from "./icons.js";
import { otherFields } from "./parts.js";
import { askToRetire } from "./retire.js";
import { play } from "./sound.js";
import { t, word } from "./words.js";

/** @import { Item, Job, State, Tag } from "./types.js" */

/** @type {Record<string, [tone: string, shape: import("./icons.js").Shape]>} */
const LOOKS = {
  waiting: ["idle", "tray"],
  unfinished: ["idle", "tray"],
  writing: ["busy", "waves"],
  written: ["good", "tick"],
  crowded: ["warn", "pair"],
  unreadable: ["warn", "warning"],
  already: ["known", "equal"],
  foreign: ["bad", "barred"],
  malformed: ["bad", "barred"],
  "too-small": ["bad", "barred"],
  retired: ["bad", "barred"],
  duplicate: ["bad", "barred"],
  failed: ["bad", "cross"],
  "reader-away": ["away", "plug"],
  "ledger-away": ["away", "plug"],
  lost: ["away", "plug"],
  finished: ["end", "flag"],
  short: ["warn", "flag"],
  stopped: ["end", "pause"],
  aborted: ["bad", "warning"],
};

/**
 * Returns what to show.
 * @param {State} state
 * @param {Job} job
 * @returns {{name: string, tag?: Tag, item?: Item, detail?: string}}
 */
function read({ lost, reader }, job) {
  if (lost) {
    return { name: "lost" };
  } else if (job.state === "finished" || job.state === "stopped") {
    // The last tag is done just as the job ends, and its item must not be missed.
    const item = job.tag?.status === "written" ? job.tag : undefined;
    return job.state === "finished" && job.left ? { name: "short", item, detail: job.detail } : { name: job.state, item };
  } else if (job.state === "failed") {
    return { name: "aborted", detail: job.detail };
  } else if (job.signal === "waiting") {
    // With no item waiting, all that is left of a list is reserved for tags that failed.
    return job.list && !job.next ? { name: "unfinished" } : { name: "waiting", item: job.next };
  }
  const { signal = "waiting", tag } = job;
  return { name: signal, tag, item: tag, detail: signal === "reader-away" ? reader.detail : tag?.detail };
}

/**
 * @param {ReturnType<typeof read>} sight
 */
function adviceOf({ name, tag, item }) {
  if (tag?.remedy) {
    return word("remedy", tag.remedy);
  }
  const named = item?.item && ["waiting", "written", "finished", "stopped"].includes(name);
  return word(named ? "adviceFor" : "advice", name);
}

/**
 * Counts a full-width character as two.
 * @param {string} text
 */
function width(text) {
  return text.replace(/[^ -~]/gu, "..").length;
}

/** @param {Item} item */
function itemCard(item) {
  const name = item.item && h("b", { class: width(item.item) > 40 && "long" }, item.item);
  return (item.item || item.ucode) && h("p", { class: "item" }, name, h("span", {}, otherFields(item)), h("span", {}, h("code", {}, item.ucode)));
}

export function signalPanel() {
  const element = h("section", { class: "signal", id: "signal", role: "status" });
  /** @type {string | undefined} */
  let sounded;

  /**
   * @param {State} state
   * @param {Job} job
   */
  function update(state, job) {
    const sight = read(state, job);
    const { name, tag, item, detail } = sight;
    const [tone, shape] = LOOKS[name] ?? LOOKS.failed;
    const others = name === "written" && job.inField > 1;
    const damaged = name === "failed" && state.service.role === "operate" && tag?.ucode;
    element.dataset.signal = name;
    element.dataset.tone = tone;
    redraw(element, [sight, others], () => [
      icon(shape),
      h("h2", { class: width(word("signal", name)) > 14 && "long" }, word("signal", name)),
      h("p", { class: "advice" }, adviceOf(sight)),
      item && itemCard(item),
      others && h("p", { class: "advice" }, t("signal.others")),
      detail && name !== "written" && h("p", { class: "detail", lang: "en" }, detail),
      damaged && h("button", { name: "retire", onclick: () => askToRetire(damaged, tag?.item) }, t("retire.damaged")),
    ]);
    const key = `${name} ${tag?.ucode ?? tag?.tid ?? tag?.uid}`;
    if (sounded !== undefined && sounded !== key) {
      play(tone);
    }
    sounded = key;
  }

  return { element, update };
}
