package io.tripeel.stream.source;

import io.tripeel.stream.source.topic.OffsetGaps.LogStart;
import java.util.Map;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.kafka.common.TopicPartition;

/**
 * The watermark and the broker's latest answers, sent by the coordinator to each reader.
 *
 * @param watermark the last millisecond that is closed
 * @param slowest the time of the partition that is furthest behind; others should not run far ahead
 * @param logStarts where the partitions begin whose readers have asked
 * @param identities each topic's {@link TopicIdentity}
 */
record WatermarkEvent(
    long watermark,
    long slowest,
    Map<TopicPartition, LogStart> logStarts,
    Map<String, String> identities)
    implements SourceEvent {
  static final WatermarkEvent NONE =
      new WatermarkEvent(Long.MIN_VALUE, ClockReading.UNKNOWN, Map.of(), Map.of());
}
