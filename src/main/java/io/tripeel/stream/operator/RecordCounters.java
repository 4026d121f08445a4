package io.tripeel.stream.operator;

import io.tripeel.stream.RecordCounts.Outcome;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.metrics.Counter;

/**
 * One subtask's part of the {@code RecordCounts}. It is checkpointed, so a restart counts nothing
 * twice, and published as accumulators (by reason) and as metrics (by outcome).
 *
 * <p>The list state {@code account} holds pairs of {@link Outcome#counter} and a count.
 */
final class RecordCounters {
  private final RuntimeContext context;
  private final ListState<Tuple2<String, Long>> state;
  private final Map<String, LongCounter> byName = new HashMap<>();
  private final Map<Outcome, Counter> metrics = new EnumMap<>(Outcome.class);
  private final LongCounter used;
  private final Counter usedMetric;

  RecordCounters(RuntimeContext context, OperatorStateStore store) throws Exception {
    this.context = context;
    TypeInformation<Tuple2<String, Long>> entry = Types.TUPLE(Types.STRING, Types.LONG);
    state = store.getListState(new ListStateDescriptor<>("account", entry));
    for (Outcome outcome : Outcome.values()) {
      metrics.put(
          outcome,
          context.getMetricGroup().addGroup("outcome", outcome.label()).counter("records"));
    }
    for (Tuple2<String, Long> count : state.get()) {
      counter(count.f0).add(count.f1.longValue());
    }
    used = counter(Outcome.USED.counter(""));
    usedMetric = Objects.requireNonNull(metrics.get(Outcome.USED));
  }

  private LongCounter counter(String name) {
    return byName.computeIfAbsent(name, context::getLongCounter);
  }

  void used(long records) {
    used.add(records);
    usedMetric.inc(records);
  }

  void count(Outcome outcome, String reason, long records) {
    counter(outcome.counter(reason)).add(records);
    Objects.requireNonNull(metrics.get(outcome)).inc(records);
  }

  void snapshot() throws Exception {
    state.update(
        byName.entrySet().stream()
            .map(e -> Tuple2.of(e.getKey(), e.getValue().getLocalValue()))
            .toList());
  }
}
