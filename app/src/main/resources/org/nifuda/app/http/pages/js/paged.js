// A table that is filled a page at a time.
import { get } from "./api.js";
import { fill, h, table } from "./dom.js";
import { trouble } from "./parts.js";
import { t } from "./words.js";

/**
 * @template T
 * @param {string} path
 * @param {string[]} headings
 * @param {(item: T) => HTMLElement} rowOf
 */
export function pagedTable(path, headings, rowOf) {
  const body = h("tbody");
  const none = h("p", { class: "soft", hidden: true }, t("none"));
  const problems = trouble();
  const more = h("button", { name: "more", hidden: true, onclick: () => problems.attempt(() => fetchPage(next)) }, t("more"));
  /** @type {import("./api.js").Query} */
  let query = {};
  /** @type {string | undefined} */
  let next;
  let latest = 0;

  /** @param {string | undefined} after */
  async function fetchPage(after) {
    const mine = ++latest;
    const page = await get(path, { ...query, after, limit: 50 });
    // Answers can overtake each other.
    if (mine === latest) {
      if (!after) {
        fill(body);
      }
      body.append(...page.items.map(rowOf));
      next = page.next;
      more.hidden = !next;
      none.hidden = body.hasChildNodes();
    }
  }

  return {
    element: h("div", { class: "card stack" }, problems.element, table(headings, body), none, more),
    /** @param {import("./api.js").Query} wanted */
    show(wanted) {
      query = wanted;
      return problems.attempt(() => fetchPage(undefined));
    },
  };
}
