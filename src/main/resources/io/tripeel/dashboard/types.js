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

/** @typedef {{id: string, name?: string, accounts: number, first: string, last: string}} SharedObject */

/**
 * A subgraph or alert record.
 * @typedef {object} Finding
 * @property {Side} a
 * @property {Side} [b]
 * @property {[from: number, to: number, weight: number][]} [cross]
 * @property {{size: number, objects: SharedObject[]}} [linkedBy]
 * @property {number} [fill]
 * @property {number} [topShare]
 * @property {boolean} [truncated]
 * @property {boolean} [optimal]
 * @property {string} [algorithm]
 * @property {{start: string, weight: number}[]} [history]
 */

/**
 * @typedef {object} WindowRecord
 * @property {number} events
 * @property {number} nodesA
 * @property {number} nodesB
 * @property {number} crossEdges
 * @property {string[]} [defaults]
 * @property {string[]} [notes]
 * @property {{reason: string, savedTo: string}} [setAside]
 * @property {number} [score]
 * @property {number} [expected]
 * @property {number} [minedEdges]
 * @property {[lon: number, lat: number, weight: number][]} [traffic]
 */

/** @typedef {{start: number | null, end: number | null}} Span */

/**
 * @typedef {object} BriefFields
 * @property {"subgraph" | "alert"} type
 * @property {string} id
 * @property {string} scope
 * @property {string} window
 * @property {number | null} asOf
 * @property {string | null} kind
 * @property {string | null} hotSpot
 * @property {string | null} status
 * @property {"up" | "down" | null} direction
 * @property {string | null} muted
 * @property {string | null} pattern
 * @property {number} rank
 * @property {string} title
 * @property {number[]} sizes
 * @property {number} weight
 * @property {number | null} expected
 * @property {number | null} score
 * @property {number} density
 * @property {number} upperBound
 */

/** @typedef {Span & BriefFields} Brief */
/** @typedef {{key: string, events: number, expected: number | null, score: number | null}} BarFields */
/** @typedef {Span & BarFields & {opened: number, updated: number}} Bar */
/** @typedef {{first: Brief, peak: Brief, last: Brief}} HotSpot */
/** @typedef {{window: WindowRecord | null, alerts: Brief[], groups: ListedGroup[]}} Contents */
/** @typedef {{brief: Brief, finding: Finding, history: Brief[], windows: number, life: HotSpot | null}} Detail */
/** @typedef {{name: string | null, centre: Position, outline: Position[][], zone: boolean}} Shape */
/** @typedef {{event: string, crossEdge: string, nodeA: string, nodeB: string}} Nouns */
/** @typedef {{from: number, offset: number, name: string}} OffsetPeriod */

/**
 * @typedef {object} ListedGroup
 * @property {Brief} brief
 * @property {string[]} ids
 * @property {string} connection
 * @property {string} caveat
 * @property {number} windows
 * @property {boolean} singleEvent
 */

/**
 * @typedef {object} AllScopes
 * @property {{name: string, open: number, hotSpotCount: number, latest: Bar, clock: OffsetPeriod[]}[]} scopes
 * @property {HotSpot[]} hotSpots
 * @property {number} hotSpotCount
 * @property {number} open
 * @property {HotSpot | null} newest
 */

/**
 * @typedef {object} Matches
 * @property {string[]} names
 * @property {number} nameCount
 * @property {Record<string, Record<string, string>>} windows
 * @property {number} hotSpotCount
 * @property {number} groupCount
 * @property {Brief[]} hits
 */

/**
 * @typedef {object} Shares
 * @property {number} used
 * @property {number} late
 * @property {number} rejected
 * @property {number} recentlyLate
 * @property {number} recentMinutes
 * @property {{late: boolean, reason: string, count: number, latest: string}[]} causes
 */

/**
 * @typedef {object} Overview
 * @property {string[]} scopes
 * @property {string} scope
 * @property {Nouns} nouns
 * @property {OffsetPeriod[]} clock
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
 * @property {Shares | null} unused
 * @property {{millis: number, overdue: boolean} | null} age
 * @property {{command: string, files: string | null} | null} explain
 */

export {};
