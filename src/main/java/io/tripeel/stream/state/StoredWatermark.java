package io.tripeel.stream.state;

import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * An operator's watermark, which Flink forgets on a restore. Without it a late record would reopen
 * a window whose results are already published.
 *
 * <p>It is the union list state {@code watermark}, with one long for each subtask.
 */
public final class StoredWatermark {
  private final ListState<Long> state;
  private long value;

  public StoredWatermark(OperatorStateStore store) throws Exception {
    state = store.getUnionListState(new ListStateDescriptor<>("watermark", Types.LONG));
    // No operator downstream was ahead of the slowest subtask.
    value =
        StreamSupport.stream(state.get().spliterator(), false)
            .min(Long::compare)
            .orElse(Long.MIN_VALUE);
  }

  public long get() {
    return value;
  }

  /** Moves the watermark, unless it is already as far. Returns whether it has moved. */
  public boolean advance(long next) {
    boolean moves = next > value;
    value = Math.max(value, next);
    return moves;
  }

  public void snapshot() throws Exception {
    state.update(List.of(value));
  }
}
