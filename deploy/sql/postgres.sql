-- The tables that flink.sql fills. It is safe to run again. docs/results.md describes them.

CREATE TABLE IF NOT EXISTS windows (
  id text PRIMARY KEY, scope_name text, window_start timestamptz, window_end timestamptz,
  feed text, events bigint, expected float8, score float8,
  size_a integer, size_b integer, cross_edges bigint, mined_edges bigint, set_aside text);
CREATE INDEX IF NOT EXISTS windows_by_time ON windows (window_start);

CREATE TABLE IF NOT EXISTS subgraphs (
  id text PRIMARY KEY, scope_name text, window_start timestamptz, window_end timestamptz,
  pattern_name text, pattern_rank integer, track text, same_as text,
  density float8, upper_bound float8, optimal boolean, weight float8,
  size_a integer, size_b integer, fill float8, top_share float8);
CREATE INDEX IF NOT EXISTS subgraphs_by_time ON subgraphs (window_start);

CREATE TABLE IF NOT EXISTS alerts (
  id text PRIMARY KEY, scope_name text, window_start timestamptz, window_end timestamptz,
  as_of timestamptz, hot_spot text, kind text, direction text, status text, muted text,
  summary text, observed float8, expected float8, score float8,
  size_a integer, size_b integer, fill float8, top_share float8);

CREATE TABLE IF NOT EXISTS members (
  record_id text, side text, ordinal integer,
  node text, name text, longitude float8, latitude float8,
  PRIMARY KEY (record_id, side, ordinal));
CREATE INDEX IF NOT EXISTS members_by_node ON members USING hash (node);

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
