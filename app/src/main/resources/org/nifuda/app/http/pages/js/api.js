// Calls the API. The token travels in a header, and is kept only as long as the tab.

/** @typedef {Record<string, string | number | boolean | undefined>} Query */

export class Problem extends Error {
  /** @param {{status: number, detail?: string, problems?: {row?: number, detail: string}[], problemCount?: number}} body */
  constructor(body) {
    super(body.detail);
    this.body = body;
  }
}

/** @param {string} token */
export function setToken(token) {
  sessionStorage.setItem("token", token);
}

export function hasToken() {
  return sessionStorage.getItem("token") !== null;
}

/**
 * @param {string} path below api/v1/
 * @param {Query} [query]
 * @param {RequestInit} [init]
 */
export async function call(path, query = {}, init = {}) {
  const url = new URL(`api/v1/${path}`, document.baseURI);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined && value !== "") {
      url.searchParams.set(name, String(value));
    }
  }
  const headers = new Headers(init.headers);
  if (hasToken()) {
    headers.set("Authorization", `Bearer ${sessionStorage.getItem("token")}`);
  }
  const response = await fetch(url, { ...init, headers });
  if (!response.ok) {
    throw new Problem(await response.json().catch(() => ({ status: response.status, detail: response.statusText })));
  }
  return response;
}

/**
 * @param {string} path
 * @param {Query} [query]
 * @param {AbortSignal} [signal]
 */
export async function get(path, query, signal) {
  return (await call(path, query, { signal })).json();
}

/**
 * Returns the items of every page.
 * @param {string} path
 * @param {AbortSignal} [signal]
 */
export async function getAll(path, signal) {
  const items = [];
  let after;
  do {
    const page = await get(path, { after, limit: 1000 }, signal);
    items.push(...page.items);
    after = page.next;
  } while (after);
  return items;
}

/**
 * @param {string} path
 * @param {object} [body]
 */
export async function post(path, body = {}) {
  const init = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  return (await call(path, {}, init)).json();
}

/**
 * @param {string} path
 * @param {Query} query
 * @param {File} file
 */
export async function upload(path, query, file) {
  const init = { method: "POST", headers: { "Content-Type": "application/octet-stream" }, body: file };
  return (await call(path, query, init)).json();
}

/**
 * Saves an answer as a file. A plain link could not carry the token.
 * @param {string} path
 * @param {Query} query
 * @param {string} name
 */
export async function download(path, query, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await (await call(path, query)).blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {{name: string}} reader */
export function pathOf(reader) {
  return `readers/${encodeURIComponent(reader.name)}`;
}
