package io.tripeel.stream.source;

import io.tripeel.io.time.RepeatedHours.Twice;
import io.tripeel.stream.monitor.Trouble;
import io.tripeel.stream.monitor.TroubleFlag;
import java.time.Instant;
import java.util.Locale;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.common.TopicPartition;

/** The troubles that a reader meets in single partitions. */
final class ReaderWarnings {
  private static final Trouble RECORDS_DELETED =
      Trouble.warning(
          "records_deleted",
          "They are counted as skipped, and their windows are incomplete. Raise the topic's"
              + " retention.ms and retention.bytes to cover the longest time that the job is"
              + " down or behind.");

  static final Trouble DATED_AHEAD =
      Trouble.warning(
          "dated_ahead",
          "Such events wait in their own windows and close nothing. Look for a producer with a"
              + " wrong clock, or one that needs another --time-zone.");

  private static final Trouble REPEATED_HOUR =
      Trouble.warning(
          "repeated_hour",
          "Its windows are published, and may hold each other's events. Let producers write times with an offset, or publish each event within the hour.");

  private final TroubleFlag repeatedHour;
  private final TroubleFlag deleted;
  private final TroubleFlag datedAhead;
  private long deletedOffsets;

  ReaderWarnings(MetricGroup metrics) {
    repeatedHour = TroubleFlag.register(metrics, REPEATED_HOUR);
    deleted = TroubleFlag.register(metrics, RECORDS_DELETED);
    datedAhead = TroubleFlag.register(metrics, DATED_AHEAD);
  }

  void deleted(TopicPartition partition, long offsets) {
    deletedOffsets = offsets + (deleted.cause().isPresent() ? deletedOffsets : 0);
    deleted.incident(
        String.format(
            Locale.ROOT,
            "Kafka's retention deleted %,d offsets before they were read, most recently in %s",
            deletedOffsets,
            partition));
  }

  void unsettled(TopicPartition partition, Twice hour) {
    repeatedHour.incident("In " + partition + ", " + hour.describe());
  }

  void datedAhead(TopicPartition partition, long date) {
    datedAhead.incident(
        "An event in "
            + partition
            + " is dated "
            + Instant.ofEpochMilli(date)
            + ", far ahead of the others");
  }
}
