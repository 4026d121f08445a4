-- The tables of postgres.sql as DuckDB views over a file of results. docs/results.md describes them.
--   duckdb -init deploy/sql/duckdb.sql
-- It reads results.jsonl. For another file or a pattern: SET VARIABLE results = 'runs/*.jsonl';

CREATE OR REPLACE VIEW records AS
SELECT *, scope AS scope_name, "window".start AS window_start, "window"."end" AS window_end
FROM read_json(
  coalesce(getvariable('results'), 'results.jsonl'), format = 'newline_delimited',
  columns = {
    type: 'VARCHAR', id: 'VARCHAR', scope: 'VARCHAR',
    "window": 'STRUCT(start TIMESTAMPTZ, "end" TIMESTAMPTZ)',
    feed: 'VARCHAR', events: 'BIGINT', expected: 'DOUBLE', score: 'DOUBLE',
    nodesA: 'INTEGER', nodesB: 'INTEGER', crossEdges: 'BIGINT', minedEdges: 'BIGINT',
    setAside: 'STRUCT(reason VARCHAR)',
    pattern: 'VARCHAR', rank: 'INTEGER', track: 'VARCHAR', sameAs: 'VARCHAR',
    density: 'DOUBLE', upperBound: 'DOUBLE', optimal: 'BOOLEAN', weight: 'DOUBLE',
    "asOf": 'TIMESTAMPTZ', hotSpot: 'VARCHAR', kind: 'VARCHAR', direction: 'VARCHAR',
    status: 'VARCHAR', muted: 'VARCHAR', summary: 'VARCHAR', observed: 'DOUBLE',
    fill: 'DOUBLE', topShare: 'DOUBLE',
    a: 'STRUCT(size INT, nodes VARCHAR[], places STRUCT(node INT, name VARCHAR, centre DOUBLE[])[])',
    b: 'STRUCT(size INT, nodes VARCHAR[], places STRUCT(node INT, name VARCHAR, centre DOUBLE[])[])'
  });

CREATE OR REPLACE VIEW windows AS
SELECT id, scope_name, window_start, window_end, feed, events, expected, score,
  nodesA AS size_a, nodesB AS size_b, crossEdges AS cross_edges, minedEdges AS mined_edges,
  setAside.reason AS set_aside
FROM records WHERE type = 'window';

CREATE OR REPLACE VIEW subgraphs AS
SELECT id, scope_name, window_start, window_end,
  pattern AS pattern_name, rank AS pattern_rank, track, sameAs AS same_as,
  density, upperBound AS upper_bound, optimal, weight,
  a.size AS size_a, b.size AS size_b, fill, topShare AS top_share
FROM records WHERE type = 'subgraph';

CREATE OR REPLACE VIEW alerts AS
SELECT id, scope_name, window_start, window_end, "asOf" AS as_of, hotSpot AS hot_spot,
  coalesce(kind, 'group') AS kind, coalesce(direction, 'up') AS direction, status, muted,
  summary, observed, expected, score,
  a.size AS size_a, b.size AS size_b, fill, topShare AS top_share
FROM records WHERE type = 'alert';

CREATE OR REPLACE VIEW members AS
WITH sides AS (SELECT id, unnest(['a', 'b']) AS side, unnest([a, b], max_depth := 1) AS s FROM records),
  nodes AS (
    SELECT id, side, generate_subscripts(s.nodes, 1)::INTEGER AS ordinal, unnest(s.nodes) AS node
    FROM sides),
  places AS (SELECT id, side, unnest(s.places) AS place FROM sides)
SELECT nodes.id AS record_id, nodes.side, ordinal, node,
  place.name AS name, place.centre[1] AS longitude, place.centre[2] AS latitude
FROM nodes LEFT JOIN places
  ON places.id = nodes.id AND places.side = nodes.side AND place.node + 1 = ordinal;

-- One row for each hot spot: when it opened, its latest status, and its strongest alert.
CREATE OR REPLACE VIEW hot_spots AS
SELECT DISTINCT ON (hot_spot)
  hot_spot, scope_name,
  min(window_start) OVER life AS first_window,
  max(window_start) OVER life AS last_window,
  first_value(status) OVER life AS status,
  first_value(muted) OVER life AS muted,
  id AS peak_id, window_start AS peak_window,
  kind, direction, regexp_replace(summary, '^Still on: ', '') AS summary,
  observed, expected, score, size_a, size_b
FROM alerts
WINDOW life AS (
  PARTITION BY hot_spot ORDER BY window_start DESC, as_of DESC NULLS FIRST
  ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
ORDER BY hot_spot, status = 'closed', score DESC, window_start, as_of DESC NULLS FIRST;
