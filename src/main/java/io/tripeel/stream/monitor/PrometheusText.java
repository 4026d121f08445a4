package io.tripeel.stream.monitor;

import io.tripeel.stream.monitor.JobMetrics.MetricId;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.HistogramStatistics;
import org.apache.flink.metrics.Metric;

/**
 * Writes metrics in Prometheus's text format, version 0.0.4. As in Flink's own reporter, which
 * cannot be bound to loopback, a histogram is a summary and all else is a gauge.
 */
final class PrometheusText {
  static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  private static final List<Double> QUANTILES = List.of(0.5, 0.75, 0.95, 0.98, 0.99, 0.999);

  private PrometheusText() {}

  static String of(JobMetrics metrics) {
    SortedMap<String, StringBuilder> families = new TreeMap<>();
    for (Map.Entry<MetricId, Metric> entry : metrics.all()) {
      MetricId id = entry.getKey();
      if (entry.getValue() instanceof Histogram histogram) {
        summary(id, histogram, family(families, id.name(), "summary"));
      } else {
        JobMetrics.valueOf(entry.getValue())
            .ifPresent(
                value ->
                    sample(id.name(), id.labels(), value, family(families, id.name(), "gauge")));
      }
    }
    return String.join("", families.values());
  }

  private static StringBuilder family(
      Map<String, StringBuilder> families, String name, String type) {
    return families.computeIfAbsent(
        name, unused -> new StringBuilder("# TYPE " + name + " " + type + "\n"));
  }

  private static void summary(MetricId id, Histogram histogram, StringBuilder text) {
    sample(id.name() + "_count", id.labels(), (double) histogram.getCount(), text);
    HistogramStatistics statistics = histogram.getStatistics();
    for (double quantile : QUANTILES) {
      Map<String, String> labels = new TreeMap<>(id.labels());
      labels.put("quantile", Double.toString(quantile));
      sample(id.name(), labels, statistics.getQuantile(quantile), text);
    }
  }

  /** Names and labels hold nothing that needs escaping: {@link JobMetrics} has cleaned them. */
  private static void sample(
      String name, Map<String, String> labels, double value, StringBuilder text) {
    text.append(name)
        .append(
            labels.entrySet().stream()
                .map(label -> label.getKey() + "=\"" + label.getValue() + "\"")
                .collect(Collectors.joining(",", "{", "} ")))
        .append(Double.toString(value).replace("Infinity", "Inf"))
        .append('\n');
  }
}
