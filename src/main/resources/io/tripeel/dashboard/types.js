// The shapes that the server sends. kafka/schemas describes the records in full.

/** @typedef {[lon: number, lat: number]} Position */

/**
 * @typedef {object} Place
 * @property {number} node
 * @property {string} [name]
 * @property {Position} [centre]
 * @property {Position[][]} [outline]
 */

/**
 * @typedef {object} Side
 * @property {number} size
 * @property {boolean} connected
 * @property {string[]} nodes
 * @property {Place[]} [places]
 * @property {[number, number][]} [edges]
 */

/**
 * A subgraph or alert record.
 * @typedef {object} Finding
 * @property {Side} a
 * @property {Side} [b]
 * @property {[from: number, to: number, weight: number][]} [cross]
 * @property {boolean} [truncated]
 * @property {boolean} [optimal]
 * @property {string} [algorithm]
 * @property {{start: string, weight: number}[]} [history]
 */

/**
 * @typedef {object} WindowRecord
 * @property {string} [feed]
 * @property {number} events
 * @property {number} nodesA
 * @property {number} nodesB
 * @property {number} crossEdges
 * @property {string[]} [defaults]
 * @property {string[]} [notes]
 * @property {{reason: string, savedTo: string}} [setAside]
 */

/** @typedef {{start: number | null, end: number | null}} Span */

/**
 * @typedef {object} BriefFields
 * @property {"subgraph" | "alert"} type
 * @property {string} id
 * @property {string} window
 * @property {string | null} hotSpot
 * @property {string | null} status
 * @property {string | null} pattern
 * @property {number} rank
 * @property {string} title
 * @property {number[]} sizes
 * @property {number} weight
 * @property {number} expected
 * @property {number} score
 * @property {number} density
 * @property {number} upperBound
 */

/** @typedef {Span & BriefFields} Brief */
/** @typedef {Span & {key: string, events: number, opened: number, updated: number}} Bar */
/** @typedef {{first: Brief, peak: Brief, last: Brief}} HotSpot */
/** @typedef {{window: WindowRecord | null, findings: Brief[]}} Contents */
/** @typedef {{scope: string, brief: Brief, finding: Finding, history: Brief[]}} Detail */
/** @typedef {{name: string | null, centre: Position, outline: Position[][]}} Shape */

/**
 * @typedef {object} Overview
 * @property {string[]} scopes
 * @property {string} scope
 * @property {Bar[]} windows
 * @property {HotSpot[]} hotSpots
 * @property {number} hotSpotCount
 */

/**
 * @typedef {object} Progress
 * @property {string} source
 * @property {"LOADING" | "COMPLETE" | "LIVE" | "DISCONNECTED"} status
 * @property {number} version
 * @property {number} dropped
 * @property {number} unreadable
 */

export {};
