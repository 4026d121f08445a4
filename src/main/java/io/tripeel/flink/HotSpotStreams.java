package io.tripeel.flink;

import io.tripeel.result.Alert;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.types.Row;

/**
 * What {@link HotSpots#find} gives. Within a scope, each stream of results is in time order. A
 * result's timestamp is the last millisecond that it has seen.
 *
 * @param <T> the user's type of event
 */
public final class HotSpotStreams<T> {
  private final String prefix;
  private final Map<String, DataStream<Row>> rows = new HashMap<>();
  private final SingleOutputStreamOperator<WindowResult> results;
  private final DataStream<T> late;
  private final DataStream<Tuple2<T, String>> rejected;

  HotSpotStreams(
      String prefix,
      SingleOutputStreamOperator<WindowResult> results,
      DataStream<T> late,
      DataStream<Tuple2<T, String>> rejected) {
    this.prefix = prefix;
    this.results = results;
    this.late = late;
    this.rejected = rejected;
  }

  /** One record for each scope and window. */
  public DataStream<WindowResult> windows() {
    return results;
  }

  /** The densest groups of each window, by pattern and rank. */
  public DataStream<SubgraphResult> subgraphs() {
    return results.getSideOutput(ResultSplitter.SUBGRAPHS);
  }

  /**
   * Groups with far more or far less weight than their history explains, as they open, change and
   * close.
   */
  public DataStream<Alert> alerts() {
    return results.getSideOutput(ResultSplitter.ALERTS);
  }

  /** The windows as flat rows, for {@code StreamTableEnvironment.fromDataStream}. */
  public DataStream<Row> windowRows() {
    return rows.computeIfAbsent(
        prefix + "window-rows", uid -> ResultRows.windows().of(windows(), uid));
  }

  /** The subgraphs as flat rows. */
  public DataStream<Row> subgraphRows() {
    return rows.computeIfAbsent(
        prefix + "subgraph-rows", uid -> ResultRows.subgraphs().of(subgraphs(), uid));
  }

  /** The alerts as flat rows. Kind, direction and status are their constants' names, as text. */
  public DataStream<Row> alertRows() {
    return rows.computeIfAbsent(
        prefix + "alert-rows", uid -> ResultRows.alerts().of(alerts(), uid));
  }

  /** The events that came after all of their windows had closed. */
  public DataStream<T> late() {
    return late;
  }

  /** The events that could not be used, each with the reason. */
  public DataStream<Tuple2<T, String>> rejected() {
    return rejected;
  }
}
