// The API's answers, as openapi.json describes them. Only the type checker reads this file.

/**
 * @typedef {{role: "read" | "operate", uploadLimit: number, ledger: {connected: boolean, detail?: string}}} Service
 * @typedef {{item?: string, fields?: Record<string, string>, ucode?: string}} Item
 * @typedef {Item & {status: string, epc?: string, tid?: string, uid?: string, chip?: string, time?: string,
 *   detail?: string, remedy?: string}} Tag
 * @typedef {Tag & {ucode: string, list?: string, operator?: string, station?: string, reader?: string}} Entry
 * @typedef {{time: string, action: string, operator?: string, station?: string, detail?: string}} Happening
 * @typedef {{state: "running" | "finished" | "stopped" | "failed", detail?: string, started: string, list?: string,
 *   range?: string, operator: string, signal?: string, tag?: Tag, inField: number, next?: Item, written: number,
 *   rejected: number, perMinute: number, size?: number, left?: number, rangeLow: boolean, recent: Tag[]}} Job
 * @typedef {{state: "running" | "stopped" | "failed", detail?: string, started: string, list: string, found: number,
 *   missing: number, unexpected: number, withoutUcode: number}} Check
 * @typedef {{name: string, connected: boolean, detail?: string, job?: Job, check?: Check}} Reader
 * @typedef {{name: string, size: number, waiting: number, reserved: number, written: number}} List
 * @typedef {{name?: string, range: string, left: number, low: boolean}} Range
 * @typedef {{name: string, size: number, written: number, fromRange: number, dropped: number,
 *   first: (Item & {row: number, status: string})[]}} Plan
 */

/**
 * What the page knows. While `lost`, all of it may be out of date.
 * @typedef {{lost: boolean, service: Service, reader: Reader}} State
 * @typedef {{element: HTMLElement, update: (state: State) => void}} View
 */

export {};
