// Items' names. An event has only the ucode, so they are looked up, and remembered for a while.
import { get } from "./api.js";

const MOST = 2000;
const FRESH = 60_000;

/** @type {Map<string, {name?: string, time: number}>} */
const known = new Map();

/**
 * Looks up those that are not known. A name that cannot be had leaves its ucode on show.
 * @param {{ucode?: string}[]} things
 * @param {AbortSignal} [signal]
 */
export async function learnNames(things, signal) {
  const time = performance.now();
  if (known.size > MOST) {
    known.clear();
  }
  const ucodes = [...new Set(things.flatMap((it) => it.ucode ?? []))].filter((it) => time - (known.get(it)?.time ?? -Infinity) > FRESH);
  const lookUp = async (/** @type {string} */ ucode) => {
    const found = await get(`items/${ucode}`, {}, signal).catch(() => undefined);
    known.set(ucode, { name: found?.item ?? nameOf(ucode), time });
  };
  await Promise.all(ucodes.map(lookUp));
}

/** @param {string} key */
export function nameOf(key) {
  return known.get(key)?.name;
}
