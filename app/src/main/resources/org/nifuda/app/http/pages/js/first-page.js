// Which page an address that names none opens.
import { getAll } from "./api.js";

/**
 * A reader watches a zone of its own name unless it is told otherwise, so that alone does not tell a
 * warehouse from a desk. A zone that someone has named does.
 */
export async function firstPage() {
  /** @type {import("./types.js").Watcher[]} */
  const readers = await getAll("readers").catch(() => []);
  const allWatch = readers.every((it) => it.zones?.length && it.job?.state !== "running");
  return allWatch && readers.some((it) => it.zones?.some((zone) => zone !== it.name)) ? "dashboard" : "station";
}
