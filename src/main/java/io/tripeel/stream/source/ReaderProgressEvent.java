package io.tripeel.stream.source;

import java.util.List;
import org.apache.flink.api.connector.source.SourceEvent;

/**
 * A reader's progress, sent regularly to the coordinator, which answers only if {@code known} is
 * out of date. The coordinator sends nothing unasked: an event sent to a reader that has stopped
 * fails the job.
 */
record ReaderProgressEvent(List<PartitionProgress> partitions, WatermarkEvent known)
    implements SourceEvent {}
