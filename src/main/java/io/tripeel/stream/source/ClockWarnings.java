package io.tripeel.stream.source;

import static io.tripeel.stream.source.ClockReading.UNKNOWN;

import io.tripeel.stream.monitor.StatusText;
import io.tripeel.stream.monitor.Trouble;
import io.tripeel.stream.monitor.TroubleFlag;
import io.tripeel.stream.source.FeedClock.FeedTime;
import io.tripeel.stream.source.topic.TopicProbe.TopicOffsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;

/** The troubles that the source's coordinator sees: in the broker, and in the feed's time. */
final class ClockWarnings {
  private static final Trouble BROKER_DOWN =
      Trouble.critical(
          "broker_down",
          "No window closes and nothing is lost; the job goes on when Kafka answers. Check the"
              + " brokers, the network and the topic.");

  private static final Trouble STALLED =
      Trouble.critical(
          "stalled",
          "No window closes. Look at the job's other troubles, at that partition's producers and any"
              + " transaction that they left open, and at back-pressure on Flink's web page.");
  private static final Trouble CLOCK_OFFSET =
      Trouble.warning(
          "clock_offset",
          "If the feed is live and its times name no zone, start afresh with --time-zone set to"
              + " theirs. If it is meant to be so, there is nothing to do.");

  private static final Trouble PARTITION_BEHIND =
      Trouble.warning(
          "partition_behind",
          "Windows wait for it. Unless it is working off a backlog, check the clock and the time"
              + " zone of its producers.");

  /** Longer than the election of a partition's new leader. */
  private static final long BROKER_PATIENCE = Duration.ofSeconds(5).toMillis();

  /** Just under the least difference between time zones that are confused in practice. */
  private static final long LEAST_OFFSET = Duration.ofMinutes(50).toMillis();

  /** No two time zones are further apart. A feed that is older than this is a replay. */
  private static final long GREATEST_OFFSET = Duration.ofHours(26).toMillis();

  /** Partitions are briefly far apart at every start. */
  private static final long BEHIND_PATIENCE = Duration.ofMinutes(1).toMillis();

  private final TroubleFlag brokerDown;
  private final TroubleFlag clockOffset;
  private final TroubleFlag partitionBehind;
  private final TroubleFlag datedAhead;
  private final TroubleFlag stalled;
  private final StallCheck stall;
  private final long farApart;
  private long silentSince = Long.MAX_VALUE;
  private long behindSince = Long.MAX_VALUE;

  ClockWarnings(MetricGroup metrics, EventTimeSettings settings) {
    farApart = Math.max(LEAST_OFFSET, settings.windows().slide());
    stall = new StallCheck(settings, farApart);
    stalled = TroubleFlag.register(metrics, STALLED);
    brokerDown = TroubleFlag.register(metrics, BROKER_DOWN);
    clockOffset = TroubleFlag.register(metrics, CLOCK_OFFSET);
    partitionBehind = TroubleFlag.register(metrics, PARTITION_BEHIND);
    datedAhead = TroubleFlag.register(metrics, ReaderWarnings.DATED_AHEAD);
  }

  void brokerAnswered() {
    silentSince = Long.MAX_VALUE;
    brokerDown.clear();
  }

  /** The broker gave no answer to a question that was put at {@code askedAt}. */
  void brokerSilent(KafkaException failure, long askedAt) {
    silentSince = Math.min(silentSince, askedAt);
    if (askedAt - silentSince >= BROKER_PATIENCE) {
      stall.reset();
      brokerDown.raise(
          failure instanceof TimeoutException
              ? "The Kafka broker does not answer"
              : "The Kafka broker gives no offsets: " + failure.getMessage());
    }
  }

  void check(Collection<PartitionProgress> progress, FeedTime time, long now) {
    clockOffset.set(offset(progress));
    partitionBehind.set(behind(progress, time, now));
    if (time.doubted() == UNKNOWN) {
      datedAhead.clear();
    } else {
      datedAhead.raise(
          "The feed is quiet, and too few events are dated as late as "
              + Instant.ofEpochMilli(time.doubted())
              + " to close their windows");
    }
  }

  /** Unlike {@link #check}, this also takes progress that lacks some partitions. */
  void checkProgress(
      Collection<PartitionProgress> progress, TopicOffsets offsets, FeedTime time, long now) {
    stalled.set(stall.check(progress, offsets, time, now));
  }

  private static Optional<String> offset(Collection<PartitionProgress> progress) {
    LongSummaryStatistics lags =
        progress.stream()
            .mapToLong(partition -> partition.clock().lag())
            .filter(lag -> lag != UNKNOWN)
            .summaryStatistics();
    if (lags.getCount() > 0 && lags.getMax() <= -LEAST_OFFSET) {
      return Optional.of(dated(-lags.getMax(), "ahead of"));
    }
    if (lags.getCount() > 0 && lags.getMin() >= LEAST_OFFSET && lags.getMax() <= GREATEST_OFFSET) {
      return Optional.of(dated(lags.getMin(), "behind"));
    }
    return Optional.empty();
  }

  private static String dated(long offset, String side) {
    return "The whole feed is dated "
        + StatusText.duration(offset)
        + " "
        + side
        + " the time of its publication";
  }

  /**
   * Only on a live feed: the partitions of a backlog are as far apart as they happen to be read.
   */
  private Optional<String> behind(Collection<PartitionProgress> progress, FeedTime time, long now) {
    boolean behind =
        time.slowest() != UNKNOWN
            && time.reach() > now - LEAST_OFFSET
            && time.slowest() < time.reach() - farApart;
    behindSince = behind ? Math.min(behindSince, now) : Long.MAX_VALUE;
    return progress.stream()
        .filter(partition -> now - behindSince >= BEHIND_PATIENCE)
        .filter(partition -> partition.clock().time() == time.slowest())
        .findFirst()
        .map(
            partition ->
                "Partition "
                    + partition.partition()
                    + " is "
                    + StatusText.duration(time.reach() - time.slowest())
                    + " behind the others");
  }
}
