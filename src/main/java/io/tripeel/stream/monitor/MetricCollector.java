package io.tripeel.stream.monitor;

import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/**
 * Hands the metrics of a Flink cluster in this process to a {@link JobMetrics}. Flink makes its
 * reporters from settings alone, so the settings carry a key under which that object waits.
 */
public final class MetricCollector implements MetricReporterFactory {
  private static final String NAME = "tripeel";
  private static final String KEY = "key";
  private static final Map<String, JobMetrics> WAITING = new ConcurrentHashMap<>();

  /** Adds the Flink settings under which the next cluster reports to {@code metrics}. */
  static void configure(JobMetrics metrics, Map<String, String> flink) {
    String key = UUID.randomUUID().toString();
    WAITING.put(key, metrics);
    flink.put("metrics.reporter." + NAME + ".factory.class", MetricCollector.class.getName());
    flink.put("metrics.reporter." + NAME + "." + KEY, key);
    flink.computeIfPresent("metrics.reporters", (setting, only) -> only + "," + NAME);
  }

  @Override
  public MetricReporter createMetricReporter(Properties settings) {
    JobMetrics metrics = WAITING.remove(settings.getProperty(KEY, ""));
    if (metrics == null) {
      throw new IllegalStateException("only tripeel run uses this reporter, and sets it up itself");
    }
    return metrics;
  }
}
