-- Upserts Tripeel's result topics into the tables of postgres.sql. docs/results.md says how to run it.
-- Each start reads the topics from their beginning, and a record that comes again replaces itself.
-- The broker, the topics and the database are each named once, in the first two tables.

SET 'pipeline.name' = 'tripeel-sql';
SET 'execution.checkpointing.interval' = '10s';
SET 'state.backend.type' = 'rocksdb';
-- State only brings a member together with its name, and both come in the same record.
SET 'table.exec.state.ttl' = '10min';

CREATE TEMPORARY TABLE topics (
  type STRING, id STRING, `scope` STRING, `window` ROW<`start` STRING, `end` STRING>,
  feed STRING, events BIGINT, expected DOUBLE, score DOUBLE,
  nodesA INT, nodesB INT, crossEdges BIGINT, minedEdges BIGINT, setAside ROW<reason STRING>,
  `pattern` STRING, `rank` INT, track STRING, sameAs STRING,
  density DOUBLE, upperBound DOUBLE, optimal BOOLEAN, weight DOUBLE,
  `asOf` STRING, hotSpot STRING, kind STRING, direction STRING, status STRING, muted STRING,
  summary STRING, observed DOUBLE, fill DOUBLE, topShare DOUBLE,
  a ROW<size INT, nodes ARRAY<STRING>, places ARRAY<ROW<node INT, name STRING, centre ARRAY<DOUBLE>>>>,
  b ROW<size INT, nodes ARRAY<STRING>, places ARRAY<ROW<node INT, name STRING, centre ARRAY<DOUBLE>>>>
) WITH (
  'connector' = 'kafka',
  'properties.bootstrap.servers' = 'kafka:19092',
  'topic' = 'tripeel.subgraphs;tripeel.alerts',
  'properties.isolation.level' = 'read_committed',
  'scan.startup.mode' = 'earliest-offset',
  'format' = 'json'
);

-- Times stay text, which stringtype=unspecified lets PostgreSQL read. So no JVM's zone touches them.
CREATE TEMPORARY TABLE postgres WITH (
  'connector' = 'jdbc',
  'url' = 'jdbc:postgresql://postgres:5432/tripeel?stringtype=unspecified',
  'username' = 'tripeel',
  'password' = 'tripeel',
  'sink.buffer-flush.max-rows' = '1000'
);

CREATE TEMPORARY TABLE windows (
  id STRING PRIMARY KEY NOT ENFORCED, scope_name STRING, window_start STRING, window_end STRING,
  feed STRING, events BIGINT, expected DOUBLE, score DOUBLE,
  size_a INT, size_b INT, cross_edges BIGINT, mined_edges BIGINT, set_aside STRING
) WITH ('table-name' = 'windows') LIKE postgres;

CREATE TEMPORARY TABLE subgraphs (
  id STRING PRIMARY KEY NOT ENFORCED, scope_name STRING, window_start STRING, window_end STRING,
  pattern_name STRING, pattern_rank INT, track STRING, same_as STRING,
  density DOUBLE, upper_bound DOUBLE, optimal BOOLEAN, weight DOUBLE,
  size_a INT, size_b INT, fill DOUBLE, top_share DOUBLE
) WITH ('table-name' = 'subgraphs') LIKE postgres;

CREATE TEMPORARY TABLE alerts (
  id STRING PRIMARY KEY NOT ENFORCED, scope_name STRING, window_start STRING, window_end STRING,
  as_of STRING, hot_spot STRING, kind STRING, direction STRING, status STRING, muted STRING,
  summary STRING, observed DOUBLE, expected DOUBLE, score DOUBLE,
  size_a INT, size_b INT, fill DOUBLE, top_share DOUBLE
) WITH ('table-name' = 'alerts') LIKE postgres;

CREATE TEMPORARY TABLE members (
  record_id STRING, side STRING, ordinal INT,
  node STRING, name STRING, longitude DOUBLE, latitude DOUBLE,
  PRIMARY KEY (record_id, side, ordinal) NOT ENFORCED
) WITH ('table-name' = 'members') LIKE postgres;

-- PostgreSQL's text cannot hold the character NUL, so it is left out wherever input can bring it.
CREATE TEMPORARY VIEW records AS
SELECT *,
  REPLACE(id, CHR(0), '') AS record_id, REPLACE(`scope`, CHR(0), '') AS scope_name,
  `window`.`start` AS window_start, `window`.`end` AS window_end
FROM topics;

CREATE TEMPORARY VIEW sides AS
SELECT record_id, 'a' AS side, a.nodes AS nodes, a.places AS places FROM records
UNION ALL
SELECT record_id, 'b', b.nodes, b.places FROM records;

CREATE TEMPORARY VIEW nodes_and_places AS
SELECT record_id, side, ARRAY_POSITION(nodes, node) AS ordinal, node,
  CAST(NULL AS STRING) AS name, CAST(NULL AS ARRAY<DOUBLE>) AS centre
FROM sides CROSS JOIN UNNEST(nodes) AS listed (node)
UNION ALL
SELECT record_id, side, node + 1, nodes[node + 1], name, centre
FROM sides CROSS JOIN UNNEST(places) AS place (node, name, centre);

EXECUTE STATEMENT SET BEGIN
  INSERT INTO windows
  SELECT record_id, scope_name, window_start, window_end, feed, events, expected, score,
    nodesA, nodesB, crossEdges, minedEdges, setAside.reason
  FROM records WHERE type = 'window';

  INSERT INTO subgraphs
  SELECT record_id, scope_name, window_start, window_end,
    `pattern`, `rank`, track, REPLACE(sameAs, CHR(0), ''),
    density, upperBound, optimal, weight, a.size, b.size, fill, topShare
  FROM records WHERE type = 'subgraph';

  INSERT INTO alerts
  SELECT record_id, scope_name, window_start, window_end, `asOf`, hotSpot,
    COALESCE(kind, 'group'), COALESCE(direction, 'up'), status, muted,
    summary, observed, expected, score, a.size, b.size, fill, topShare
  FROM records WHERE type = 'alert';

  INSERT INTO members
  SELECT record_id, side, ordinal, REPLACE(MAX(node), CHR(0), ''), REPLACE(MAX(name), CHR(0), ''),
    MAX(centre[1]), MAX(centre[2])
  FROM nodes_and_places GROUP BY record_id, side, ordinal;
END;
