package io.tripeel.stream.monitor;

import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;

/**
 * The job's lag: the broker's end offsets less the readers'. The connector's {@code pendingRecords}
 * comes with fetches, so it stands still while a partition is paused or its reader is held up.
 */
public final class UnreadGauge implements Gauge<Long> {
  private static final String NAME = "unreadRecords";

  /** Its name in Prometheus. */
  static final String METRIC = "flink_jobmanager_job_operator_coordinator_enumerator_" + NAME;

  private volatile long unread;

  private UnreadGauge() {}

  /** Returns the gauge among the metrics of the source's enumerator. */
  public static UnreadGauge register(MetricGroup metrics) {
    return LastingGauges.of(metrics, NAME, NAME, UnreadGauge::new);
  }

  public void set(long unread) {
    this.unread = unread;
  }

  @Override
  public Long getValue() {
    return unread;
  }
}
