package io.tripeel.stream.source;

import org.apache.flink.api.connector.source.SourceEvent;

/**
 * The watermark, sent by the coordinator to each reader.
 *
 * @param watermark the last millisecond of the latest window that is closed
 * @param slowest the time of the partition that is furthest behind; others should not run far ahead
 */
record WatermarkEvent(long watermark, long slowest) implements SourceEvent {
  static final WatermarkEvent NONE = new WatermarkEvent(Long.MIN_VALUE, PartitionClock.UNKNOWN);
}
