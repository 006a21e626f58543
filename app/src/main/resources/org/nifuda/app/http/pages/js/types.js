// The API's answers, as openapi.json describes them. Only the type checker reads this file.

/**
 * @typedef {{role: "read" | "operate", uploadLimit: number, ledger: {connected: boolean, detail?: string},
 *   journal: {state: string, detail?: string, sequence: number}, readers: string[], siteProblem?: string}} Service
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
 * @typedef {{name: string, size: number, waiting: number, reserved: number, written: number, blocked: number}} List
 * @typedef {{name?: string, range: string, left: number, low: boolean}} Range
 * @typedef {{name: string, size: number, written: number, fromRange: number, dropped: number,
 *   first: (Item & {row: number, status: string})[]}} Plan
 */

/**
 * @typedef {{antenna?: number, zone?: string, connected: boolean, missed: boolean, reads: number}} Antenna
 * @typedef {Reader & {zones?: string[], listening?: boolean, reads?: number, withoutUcode?: number,
 *   antennas?: Antenna[]}} Watcher
 * @typedef {{name: string, count: number, readers: string[], listening: boolean}} Zone
 * @typedef {{key: string, ucode?: string, item?: string, present: boolean, zone?: string, reader?: string,
 *   antenna?: number, since?: string, lastSeen?: string}} Whereabouts
 * @typedef {{id: string, sequence: number, type: string, time: string, ucode?: string, epc?: string, tid?: string,
 *   uid?: string, zone?: string, from?: string, portal?: string, direction?: string, reader?: string, antenna?: number,
 *   item?: string, sensor?: string, readings?: Record<string, number>, state?: string, detail?: string}} SiteEvent
 * @typedef {{name: string, type: string, destination: string, connected: boolean, detail?: string, backlog: number,
 *   delivered: number, setAside: number, dropped: number}} Output
 * @typedef {{event: SiteEvent, time: string, detail: string, resending: boolean}} SetAside
 * @typedef {{min?: number, max?: number}} Limits
 * @typedef {{name: string, ucode?: string, zone?: string, lastSeen?: string, readings: Record<string, number>,
 *   limits: Record<string, Limits>, alarms: Record<string, string>}} Sensor
 */

/**
 * What the page knows. While `lost`, all of it may be out of date.
 * @typedef {{lost: boolean, service: Service, reader: Reader}} State
 * @typedef {{element: HTMLElement, update: (state: State) => void}} View
 */

export {};
