-- Whoever can open a board can send its data source any statement, so Grafana only reads.
CREATE ROLE grafana LOGIN PASSWORD 'grafana' IN ROLE pg_read_all_data;
