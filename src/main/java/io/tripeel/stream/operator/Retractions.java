package io.tripeel.stream.operator;

import io.tripeel.feed.Rejection;
import io.tripeel.io.RejectReason;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.window.sum.ChunkReader;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;

/**
 * Rejects records that are summed already. The packer has counted them as used, so this moves them
 * to the rejected ones in the job's counts. Its own count is checkpointed too, as a list of longs.
 */
public final class Retractions {
  private final String reason;
  private final ListState<Long> state;
  private final LongCounter used;
  private final LongCounter rejected;
  private final Counter metric;
  private final int maxMessageBytes;
  private long total;

  private Retractions(
      String reason, String name, RuntimeContext context, OperatorStateStore store, int maxBytes)
      throws Exception {
    this.reason = reason;
    this.maxMessageBytes = maxBytes;
    state = store.getListState(new ListStateDescriptor<>(name + "s", Types.LONG));
    used = context.getLongCounter(Outcome.USED.counter(""));
    rejected = context.getLongCounter(Outcome.REJECTED.counter(reason));
    metric = context.getMetricGroup().counter(name + "Records");
    state.get().forEach(this::count);
  }

  /** For records of another feed than their scope's. */
  public static Retractions ofStrays(RuntimeContext context, OperatorStateStore store, int maxBytes)
      throws Exception {
    return new Retractions(RejectReason.OTHER_FEED.toString(), "stray", context, store, maxBytes);
  }

  /** For records whose windows would stay open for ever. */
  static Retractions ofFuture(RuntimeContext context, OperatorStateStore store, int maxBytes)
      throws Exception {
    return new Retractions("dated far ahead", "future", context, store, maxBytes);
  }

  private void count(long records) {
    used.add(-records);
    rejected.add(records);
    total += records;
  }

  /**
   * Rejects every event of a chunk. Their text is gone, but their origin is known.
   *
   * @param detail the cause in words, from the end of the events' step
   */
  void reject(ChunkReader chunk, LongFunction<String> detail, Consumer<OutputRecord> out) {
    for (ChunkReader.Step step : chunk.steps) {
      String cause = detail.apply(step.end);
      step.forEachOrigin(
          (source, firstLine, count) -> {
            for (long i = 0; i < count; i++) {
              long line = source.isEmpty() ? 0 : firstLine + i;
              Rejection why = new Rejection(reason, cause, source, line, "");
              out.accept(OutputRecord.of(why, false, maxMessageBytes));
            }
          });
    }
    count(chunk.events());
    metric.inc(chunk.events());
  }

  public void snapshot() throws Exception {
    state.update(List.of(total));
  }
}
