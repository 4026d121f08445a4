package io.tripeel.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.CollectionUtil;
import org.junit.jupiter.api.Test;

class ResultRowsITCase {
  private static final long HOUR = 3_600_000;

  @Test
  void resultsCanBeQueriedInSqlWithoutQuotingAColumn() throws Exception {
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.createLocalEnvironment(
            1, Configuration.fromMap(Map.of("rest.bind-address", "127.0.0.1")));
    // Three events an hour for ten days, and 300 in the last hour.
    List<Long> times =
        LongStream.range(0, 3 * 240 + 300).mapToObj(i -> Math.min(i / 3, 240) * HOUR).toList();
    DataStream<Long> events =
        env.fromData(times)
            .assignTimestampsAndWatermarks(
                WatermarkStrategy.<Long>forMonotonousTimestamps()
                    .withTimestampAssigner((time, unused) -> time));
    HotSpotStreams<Long> found = HotSpots.edges("e").find(events, t -> GraphEvent.edge("u", "v"));

    StreamTableEnvironment tables = StreamTableEnvironment.create(env);
    tables.createTemporaryView("windows", found.windowRows());
    tables.createTemporaryView("subgraphs", found.subgraphRows());
    tables.createTemporaryView("alerts", found.alertRows());
    assertThat(found.alertRows()).as("one operator for each uid").isSameAs(found.alertRows());
    for (String table : tables.listTables()) {
      String columns = String.join(", ", tables.from(table).getResolvedSchema().getColumnNames());
      assertThat(
              tables
                  .sqlQuery("SELECT " + columns + " FROM " + table)
                  .getResolvedSchema()
                  .toString())
          .doesNotContain("RAW");
    }
    String query =
        """
        SELECT DISTINCT w.id, a.window_start, a.direction, a.nodes_a[1], w.events, s.fill
        FROM alerts a
          JOIN windows w ON w.window_start = a.window_start
          JOIN subgraphs s ON s.window_start = a.window_start
        WHERE status = 'OPENED' AND a.id LIKE hot_spot || '/%'
        """;
    try (CloseableIterator<Row> rows = tables.executeSql(query).collect()) {
      assertThat(CollectionUtil.iteratorToList(rows))
          .containsExactly(
              Row.of(
                  "all/864000000-867600000",
                  Instant.ofEpochMilli(240 * HOUR),
                  "UP",
                  "u",
                  300L,
                  1.0));
    }
  }
}
