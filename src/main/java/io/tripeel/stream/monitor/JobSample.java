package io.tripeel.stream.monitor;

import static io.tripeel.stream.monitor.JobMetrics.OPERATOR;

import io.tripeel.stream.RecordCounts.Outcome;
import java.util.Map;

/**
 * A job's figures at one moment. The counts start over whenever the job restarts.
 *
 * @param at the wall clock
 * @param lastWindowEnd the end of the last closed window, or {@link #NO_WINDOW}
 * @param unread the messages in Kafka that the job has not yet read
 * @param lateness the longest that any partition makes windows wait, in milliseconds
 */
record JobSample(
    long at,
    long restarts,
    RecordFlow flow,
    long windowsSetAside,
    long lastWindowEnd,
    long unread,
    long lateness) {
  static final long NO_WINDOW = Long.MIN_VALUE;

  /** Counts of records. */
  record RecordFlow(long read, long late, long rejected) {
    static final RecordFlow NONE = new RecordFlow(0, 0, 0);

    RecordFlow plus(RecordFlow other) {
      return new RecordFlow(read + other.read, late + other.late, rejected + other.rejected);
    }

    /** What was added to an earlier count, or all of this one if the counters have started over. */
    RecordFlow since(RecordFlow earlier) {
      return read < earlier.read || late < earlier.late || rejected < earlier.rejected
          ? this
          : new RecordFlow(read - earlier.read, late - earlier.late, rejected - earlier.rejected);
    }
  }

  static JobSample of(JobMetrics metrics, long now) {
    long late = records(metrics, Outcome.LATE);
    long rejected = records(metrics, Outcome.REJECTED);
    long others = records(metrics, Outcome.USED) + records(metrics, Outcome.SKIPPED);
    return new JobSample(
        now,
        metrics.values("flink_jobmanager_job_numRestarts").sum(),
        new RecordFlow(others + late + rejected, late, rejected),
        metrics.values(OPERATOR + "windowsSetAside").sum(),
        metrics.values(OPERATOR + "lastWindowEnd").min().orElse(NO_WINDOW),
        metrics.values(UnreadGauge.METRIC).sum(),
        metrics.values(OPERATOR + "latenessMillis").max().orElse(0));
  }

  private static long records(JobMetrics metrics, Outcome outcome) {
    return metrics.values(OPERATOR + "outcome_records", Map.of("outcome", outcome.label())).sum();
  }
}
