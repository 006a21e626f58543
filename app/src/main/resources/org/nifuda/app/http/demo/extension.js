// The demo's hands: buttons that put emulated tags in front of the reader.
import { h } from "./dom.js";
import { language } from "./words.js";

/** @type {Record<string, [action: string, en: string, ja: string][]>} */
const ACTIONS = {
  station: [
    ["good", "Good tag", "正常なタグ"],
    ["foreign", "Foreign tag", "別データのタグ"],
    ["torn", "Torn tag", "途中で離れるタグ"],
    ["two", "Two tags", "二枚同時"],
    ["back", "Put the last back", "直前のタグを戻す"],
    ["away", "Take away", "取り除く"],
  ],
  pallet: [
    ["pallet", "Bring the pallet", "パレットを置く"],
    ["late", "Add the missing boxes", "不足分を載せる"],
    ["stray", "Add a stray box", "別の荷物を載せる"],
    ["away", "Take away", "取り除く"],
  ],
};

/** @type {(page: string, reader: import("./types.js").Reader) => HTMLElement | undefined} */
export const footer = (page, reader) => {
  const japanese = language() === "ja";
  if (page in ACTIONS && !["desk", "dock"].includes(reader.name)) {
    return h("p", { class: "dock" }, japanese ? "デモの操作は、リーダ desk か dock で行えます。" : "The demo's buttons work at the readers desk and dock.");
  }
  const buttons = ACTIONS[page]?.map(([action, en, ja]) => {
    const act = () => fetch(`demo/${encodeURIComponent(reader.name)}/${action}`, { method: "POST" });
    return h("button", { id: `demo-${action}`, onclick: act }, japanese ? ja : en);
  });
  return buttons && h("div", { class: "dock row" }, h("b", {}, japanese ? "デモ" : "Demo"), ...buttons);
};
