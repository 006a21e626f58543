// The controls for a list file: the file, and how to read one that is ambiguous.
import { Problem, upload } from "./api.js";
import { field, h } from "./dom.js";
import { t } from "./words.js";

const ENCODINGS = ["UTF-8", "Shift_JIS", "EUC-JP", "windows-1252", "GB18030", "Big5", "EUC-KR"];

export function listFile() {
  const file = h("input", { type: "file", name: "file", required: true, "aria-label": t("file") });
  const limit = h("p", { class: "soft" });
  const options = {
    sheet: h("input", { name: "sheet" }),
    encoding: h("select", { name: "encoding" }, h("option", { value: "" }, t("file.automatic")), ...ENCODINGS.map((it) => h("option", {}, it))),
    ucodeColumn: h("input", { name: "ucodeColumn" }),
    itemColumn: h("input", { name: "itemColumn" }),
  };
  const more = h(
    "details",
    {},
    h("summary", {}, t("file.options")),
    h(
      "div",
      { class: "fields" },
      field(t("file.sheet"), options.sheet),
      field(t("file.encoding"), options.encoding),
      field(t("file.ucodeColumn"), options.ucodeColumn),
      field(t("file.itemColumn"), options.itemColumn),
    ),
  );
  let most = 0;
  // Choosing the same file again, after mending it, must count as a change.
  file.addEventListener("click", () => (file.value = ""));

  return {
    input: file,
    elements: [limit, file],
    options: more,
    fileName: () => file.files?.[0]?.name ?? "",

    /** @param {import("./types.js").Service} service */
    update({ uploadLimit }) {
      if (most !== uploadLimit) {
        most = uploadLimit;
        limit.textContent = t("file.help", { limit: uploadLimit / 1e6 });
      }
    },

    /**
     * @param {string} path
     * @param {import("./api.js").Query} query
     */
    async send(path, query) {
      const chosen = file.files?.[0] ?? new File([], "");
      if (chosen.size > most) {
        throw new Problem({ status: 413 });
      }
      const given = Object.fromEntries(Object.entries(options).map(([name, input]) => [name, input.value]));
      try {
        return await upload(path, { ...query, ...given, file: chosen.name }, chosen);
      } catch (error) {
        // A fault of the whole file is often cured by an option.
        more.open ||= error instanceof Problem && (error.body.problems ?? []).some((it) => !it.row);
        throw error;
      }
    },
  };
}
