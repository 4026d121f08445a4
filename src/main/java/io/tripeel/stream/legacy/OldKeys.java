package io.tripeel.stream.legacy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.Triggerable;

/** Finds what an operator of an earlier release has left in keyed state. */
final class OldKeys {
  /** A timer of a process function, as those releases set them. */
  record Timer<K>(K key, long time) {}

  private OldKeys() {}

  /** The keys that have an entry in one of these states, which must have been opened. */
  static <K> Set<K> of(AbstractStreamOperator<?> operator, String... states) {
    KeyedStateBackend<K> backend = operator.getKeyedStateBackend();
    Set<K> keys = new LinkedHashSet<>();
    for (String state : states) {
      try (Stream<K> found = backend.getKeys(state, VoidNamespace.INSTANCE)) {
        found.forEach(keys::add);
      }
    }
    return keys;
  }

  /** Deletes the operator's old timers, and returns them. */
  static <K> List<Timer<K>> takeTimers(AbstractStreamOperator<?> operator) throws Exception {
    InternalTimerService<VoidNamespace> service =
        operator.getInternalTimerService(
            "user-timers",
            VoidNamespaceSerializer.INSTANCE,
            new Triggerable<K, VoidNamespace>() {
              @Override
              public void onEventTime(InternalTimer<K, VoidNamespace> timer) {}

              @Override
              public void onProcessingTime(InternalTimer<K, VoidNamespace> timer) {}
            });
    KeyedStateBackend<K> backend = operator.getKeyedStateBackend();
    List<Timer<K>> timers = new ArrayList<>();
    service.forEachEventTimeTimer(
        (namespace, time) -> timers.add(new Timer<>(backend.getCurrentKey(), time)));
    for (Timer<K> timer : timers) {
      operator.setCurrentKey(timer.key());
      service.deleteEventTimeTimer(VoidNamespace.INSTANCE, timer.time());
    }
    return timers;
  }
}
