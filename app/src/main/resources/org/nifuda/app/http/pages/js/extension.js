// `demo --serve` puts a module of its own in this one's place.

/**
 * Returns what to show below a page.
 * @type {(page: string, reader: import("./types.js").Reader) => HTMLElement | undefined}
 */
export const footer = () => undefined;
