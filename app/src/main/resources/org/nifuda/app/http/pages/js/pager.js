// One page of a long list at a time, which can be refreshed where it stands.
import { h } from "./dom.js";
import { trouble } from "./parts.js";
import { patch } from "./patch.js";
import { t } from "./words.js";

export const PAGE_SIZE = 25;

/**
 * @template T
 * @param {(after: string | undefined, signal?: AbortSignal) => Promise<{items: T[], next?: string}>} load
 * @param {(item: T) => HTMLElement} rowOf
 * @param {string} whenEmpty
 */
export function pager(load, rowOf, whenEmpty) {
  const rows = h("ol", { class: "rows" });
  const none = h("p", { class: "soft" }, t("board.loading"));
  const problems = trouble();
  const place = h("span", { class: "soft" });
  // Not `disabled`, which would drop the focus at the last page.
  const previous = h("button", { name: "previous", onclick: () => trail.length > 0 && turn(trail.slice(0, -1)) }, t("board.previous"));
  const forward = h("button", { name: "next", onclick: () => next && turn([...trail, next]) }, t("board.next"));
  const controls = h("p", { class: "row", hidden: true }, previous, forward, place);
  /**
   * The `after` of each page up to the one that is wanted.
   * @type {string[]}
   */
  let trail = [];
  /** @type {string | undefined} */
  let next;
  let latest = 0;

  /** @param {string[]} wanted */
  function turn(wanted) {
    trail = wanted;
    next = undefined;
    return problems.attempt(refresh);
  }

  /** @param {AbortSignal} [signal] */
  async function refresh(signal) {
    const mine = ++latest;
    const page = await load(trail.at(-1), signal);
    if (mine !== latest) {
      return;
    } else if (page.items.length === 0 && trail.length > 0) {
      await turn(trail.slice(0, -1));
      return;
    }
    next = page.next;
    patch(problems.element);
    patch(rows, ...page.items.map(rowOf));
    patch(none, page.items.length === 0 && whenEmpty);
    patch(place, t("board.page", { page: trail.length + 1 }));
    previous.setAttribute("aria-disabled", String(trail.length === 0));
    forward.setAttribute("aria-disabled", String(!next));
    controls.hidden = trail.length === 0 && !next && !controls.contains(document.activeElement);
  }

  return { element: h("div", { class: "stack" }, problems.element, none, rows, controls), refresh, restart: () => turn([]) };
}
