// Retires a tag's ucode, after asking why.
import { post } from "./api.js";
import { field, h } from "./dom.js";
import { dialog, form, operatorInput } from "./parts.js";
import { t } from "./words.js";

/**
 * @param {string} ucode
 * @param {string | undefined} item
 * @param {() => void} [then]
 */
export function askToRetire(ucode, item, then) {
  const reason = h("input", { name: "reason", required: true, maxlength: "200", value: t("retire.usualReason"), autofocus: true });
  const operator = operatorInput();
  const retire = async () => {
    await post(`ledger/${ucode}/retire`, { reason: reason.value, operator: operator.value });
    box.close();
    then?.();
  };
  const box = dialog(
    t("retire.title"),
    [],
    h("p", {}, item && h("b", {}, `${item} `), h("code", {}, ucode)),
    h("p", { class: "note" }, t("retire.help")),
    form(
      retire,
      h("div", { class: "fields" }, field(t("retire.reason"), reason), field(t("operator"), operator)),
      h("button", { class: "danger", name: "confirm" }, t("retire.confirm")),
    ),
  );
}
