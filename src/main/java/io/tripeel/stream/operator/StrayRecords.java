package io.tripeel.stream.operator;

import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.Rejection;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.RecordCounts.Outcome;
import io.tripeel.stream.state.ChunkReader;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;

/**
 * Rejects the records of another feed than their scope's. The packer has counted them as used, so
 * this moves them to the rejected ones in the job's counts. Its own count is checkpointed too.
 */
final class StrayRecords {
  private static final String REASON = RejectReason.OTHER_FEED.toString();

  private final ListState<Long> state;
  private final LongCounter used;
  private final LongCounter rejected;
  private final Counter metric;
  private final int maxMessageBytes;

  StrayRecords(RuntimeContext context, OperatorStateStore store, int maxMessageBytes)
      throws Exception {
    this.maxMessageBytes = maxMessageBytes;
    state = store.getListState(new ListStateDescriptor<>("strays", Types.LONG));
    used = context.getLongCounter(Outcome.USED.counter(""));
    rejected = context.getLongCounter(Outcome.REJECTED.counter(REASON));
    metric = context.getMetricGroup().counter("strayRecords");
    state.get().forEach(this::count);
  }

  private void count(long records) {
    used.add(-records);
    rejected.add(records);
  }

  /** Rejects every event of a chunk. Their text is gone, but their origin and time are known. */
  void reject(ChunkReader chunk, String scope, FeedKind feed, Consumer<OutputRecord> out) {
    String cause =
        "it is of the %s feed, and the scope %s holds %s"
            .formatted(chunk.feed, MalformedRecordException.quote(scope), feed);
    chunk.forEachEvent(
        (time, source, line) -> {
          String when = time == Event.NO_TIME ? "" : " at its time, " + Instant.ofEpochMilli(time);
          String detail =
              cause + when + "; give each feed a scope of its own, or choose with --feed";
          Rejection why = new Rejection(REASON, detail, source, line, "");
          out.accept(OutputRecord.of(why, false, maxMessageBytes));
        });
    count(chunk.events);
    metric.inc(chunk.events);
  }

  void snapshot() throws Exception {
    state.update(List.of(rejected.getLocalValue()));
  }
}
