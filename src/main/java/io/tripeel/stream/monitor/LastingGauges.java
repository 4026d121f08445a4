package io.tripeel.stream.monitor;

import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;

/**
 * Gauges that outlast their owner. A restarted coordinator keeps its metric group, and Flink
 * ignores a second gauge of the same name there, so the new owner must take the old gauge over.
 */
final class LastingGauges {
  private static final Map<MetricGroup, Map<Object, Gauge<?>>> REGISTERED = new WeakHashMap<>();

  private LastingGauges() {}

  /** Returns the gauge that the group has for this key, which is made if there is none. */
  @SuppressWarnings("unchecked") // A key is used with one type of gauge.
  static synchronized <T, G extends Gauge<T>> G of(
      MetricGroup group, Object key, String name, Supplier<G> make) {
    return (G)
        REGISTERED
            .computeIfAbsent(group, unused -> new HashMap<>())
            .computeIfAbsent(key, unused -> group.gauge(name, make.get()));
  }
}
