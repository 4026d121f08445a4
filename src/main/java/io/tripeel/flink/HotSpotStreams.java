package io.tripeel.flink;

import io.tripeel.result.Alert;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * What {@link HotSpots#find} gives. Within a scope, each stream of results is in time order. A
 * result's timestamp is the last millisecond that it has seen.
 *
 * @param <T> the user's type of event
 */
public final class HotSpotStreams<T> {
  private final SingleOutputStreamOperator<WindowResult> results;
  private final DataStream<T> late;
  private final DataStream<Tuple2<T, String>> rejected;

  HotSpotStreams(
      SingleOutputStreamOperator<WindowResult> results,
      DataStream<T> late,
      DataStream<Tuple2<T, String>> rejected) {
    this.results = results;
    this.late = late;
    this.rejected = rejected;
  }

  /** One record for each scope and window with events. */
  public DataStream<WindowResult> windows() {
    return results;
  }

  /** The densest groups of each window, by pattern and rank. */
  public DataStream<SubgraphResult> subgraphs() {
    return results.getSideOutput(ResultSplitter.SUBGRAPHS);
  }

  /** Groups with far more weight than their history explains, as they open, change and close. */
  public DataStream<Alert> alerts() {
    return results.getSideOutput(ResultSplitter.ALERTS);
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
