package io.tripeel.stream.operator;

import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.metrics.DescriptiveStatisticsHistogram;

/** The miner's Flink metrics. Their names are listed in {@code docs/monitoring.md}. */
final class MiningMetrics {
  /** The histograms cover this many of the latest windows: ten days of hourly ones. */
  private static final int WINDOWS_REMEMBERED = 256;

  private final Counter closed;
  private final Counter setAside;
  private final Histogram edges;
  private final Histogram millis;

  /** The largest share of its upper bound that a first-ranked subgraph falls short by. */
  private volatile double gap;

  MiningMetrics(MetricGroup group, Gauge<Integer> waiting) {
    closed = group.counter("windowsClosed");
    setAside = group.counter("windowsSetAside");
    edges = group.histogram("windowEdges", new DescriptiveStatisticsHistogram(WINDOWS_REMEMBERED));
    millis =
        group.histogram("miningMillis", new DescriptiveStatisticsHistogram(WINDOWS_REMEMBERED));
    group.gauge("boundGap", () -> gap);
    group.gauge("windowsWaiting", waiting);
  }

  void record(WindowWork.Done done) {
    closed.inc();
    setAside.inc(done.records().window().setAside() == null ? 0 : 1);
    edges.update(done.edges());
    millis.update(done.millis());
    gap = 0;
    done.records().subgraphs().stream()
        .filter(found -> found.rank() == 1 && found.upperBound() > 0)
        .mapToDouble(found -> 1 - found.density() / found.upperBound())
        .max()
        .ifPresent(widest -> gap = Math.max(0, widest));
  }
}
