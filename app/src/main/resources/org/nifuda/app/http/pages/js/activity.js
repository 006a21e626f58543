// A page that shows a set-up until its reader has a job or a check, and then that.
import { fill, h } from "./dom.js";

/** @import { State, View } from "./types.js" */

/**
 * @param {(state: State) => {state: string, started: string} | undefined} activityOf
 * @param {(state: State) => View} setup
 * @param {(state: State, dismiss: () => void) => View} running
 * @returns {View}
 */
export function activityPage(activityOf, setup, running) {
  const element = h("div", { class: "full" });
  /** @type {{key: string, view: View} | undefined} */
  let shown;
  /** @type {State} */
  let latest;

  /** @param {State} state */
  function update(state) {
    latest = state;
    const activity = activityOf(state);
    // One that has ended stays in view until it is dismissed.
    const over = !activity || (activity.state !== "running" && sessionStorage.getItem(`seen.${state.reader.name}`) === activity.started);
    const key = over ? "setup" : activity.started;
    if (shown?.key !== key) {
      shown = { key, view: over ? setup(state) : running(state, dismiss) };
      fill(element, shown.view.element);
      element.querySelector("h1")?.focus();
    }
    shown.view.update(state);
  }

  function dismiss() {
    sessionStorage.setItem(`seen.${latest.reader.name}`, activityOf(latest)?.started ?? "");
    update(latest);
  }

  return { element, update };
}
