// A section of cards that stays short however many there are.
import { h } from "./dom.js";
import { patch } from "./patch.js";
import { t } from "./words.js";

/** @param {string} text */
const fold = (text) => text.normalize("NFKC").toLowerCase().trim();

/**
 * Past `most`, those in trouble come first, and the rest are reached by name or by asking for more.
 * @template {{name: string}} T
 * @param {"zones" | "readers" | "outputs" | "sensors"} id
 * @param {number} most
 * @param {(thing: T) => HTMLElement} cardOf
 * @param {(thing: T) => boolean} inTrouble
 */
export function cardSection(id, most, cardOf, inTrouble) {
  const filter = h("input", { type: "search", name: "filter", placeholder: t("board.filter"), "aria-label": t("board.filter"), oninput: draw });
  const cards = h("div", { class: "cards" });
  const tally = h("span", { class: "soft" });
  const more = h("button", { name: "more", onclick: extend }, t("more"));
  const footer = h("p", { class: "row" }, more, tally);
  const advice = h("div");
  const element = h("section", { id, class: "stack" }, h("header", { class: "row" }, h("h2", { class: "grow" }, t(id)), filter), advice, cards, footer);
  /** @type {T[]} */
  let all = [];
  let limit = most;

  function extend() {
    limit += 2 * most;
    draw();
  }

  function draw() {
    const found = all.filter((it) => fold(it.name).includes(fold(filter.value)));
    if (all.length > most) {
      found.sort((a, b) => Number(inTrouble(b)) - Number(inTrouble(a)));
    }
    filter.hidden = all.length <= most && !filter.value && filter !== document.activeElement;
    footer.hidden = found.length <= limit;
    patch(tally, t("board.shown", { shown: limit, count: found.length }));
    patch(cards, ...found.slice(0, limit).map(cardOf), filter.value && found.length === 0 && h("p", { class: "soft" }, t("none")));
  }

  return {
    element,
    /**
     * @param {T[]} things
     * @param {string | false} [help]
     */
    show(things, help) {
      all = things;
      element.hidden = all.length === 0 && !help;
      patch(advice, help && h("p", { class: "note" }, help));
      draw();
    },
  };
}
