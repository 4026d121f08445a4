package io.tripeel.stream.monitor;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.LogicalScopeProvider;
import org.apache.flink.metrics.Meter;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;

/**
 * The metrics of a job in this process. They have the names and labels that Flink's Prometheus
 * reporter gives them on a cluster, so that one set of rules and dashboards serves both.
 */
final class JobMetrics implements MetricReporter {
  /** What the names of operators' metrics start with. */
  static final String OPERATOR = "flink_taskmanager_job_task_operator_";

  private static final Pattern NOT_IN_NAMES = Pattern.compile("[^a-zA-Z0-9:_]");

  /** A metric's name and labels. */
  record MetricId(String name, SortedMap<String, String> labels) {}

  private final Map<MetricId, Metric> metrics = new ConcurrentHashMap<>();

  void add(MetricId id, Metric metric) {
    metrics.put(id, metric);
  }

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    add(idOf(name, group), metric);
  }

  @Override
  public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
    metrics.remove(idOf(name, group));
  }

  private static MetricId idOf(String name, MetricGroup group) {
    SortedMap<String, String> labels = new TreeMap<>();
    // Flink writes a variable's name as <name>.
    group
        .getAllVariables()
        .forEach(
            (key, value) -> labels.put(clean(key.substring(1, key.length() - 1)), clean(value)));
    String scope = LogicalScopeProvider.castFrom(group).getLogicalScope(JobMetrics::clean, '_');
    return new MetricId("flink_" + scope + "_" + clean(name), labels);
  }

  private static String clean(String text) {
    return NOT_IN_NAMES.matcher(text).replaceAll("_");
  }

  Collection<Map.Entry<MetricId, Metric>> all() {
    return metrics.entrySet();
  }

  List<TroubleFlag> flags() {
    return metrics.values().stream()
        .filter(TroubleFlag.class::isInstance)
        .map(TroubleFlag.class::cast)
        .toList();
  }

  /** The value of a metric in each task that has it. */
  LongStream values(String name) {
    return values(name, Map.of());
  }

  LongStream values(String name, Map<String, String> labels) {
    Stream<Metric> found =
        all().stream()
            .filter(entry -> entry.getKey().name().equals(name))
            .filter(entry -> entry.getKey().labels().entrySet().containsAll(labels.entrySet()))
            .map(Map.Entry::getValue);
    return found.flatMapToDouble(metric -> valueOf(metric).stream()).mapToLong(v -> (long) v);
  }

  /** The number that a counter, gauge or meter shows. */
  static OptionalDouble valueOf(Metric metric) {
    if (metric instanceof Counter counter) {
      return OptionalDouble.of((double) counter.getCount());
    }
    if (metric instanceof Meter meter) {
      return OptionalDouble.of(meter.getRate());
    }
    try {
      Object value = metric instanceof Gauge<?> gauge ? gauge.getValue() : null;
      if (value instanceof Boolean yes) {
        return OptionalDouble.of(yes ? 1 : 0);
      }
      return value instanceof Number number
          ? OptionalDouble.of(number.doubleValue())
          : OptionalDouble.empty();
    } catch (RuntimeException changedMeanwhile) {
      // Flink's gauges read their task's data without a lock, also while the task shuts down.
      return OptionalDouble.empty();
    }
  }

  @Override
  public void open(MetricConfig config) {}

  @Override
  public void close() {}
}
