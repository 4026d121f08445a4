package io.tripeel.stream.source;

import io.tripeel.stream.source.topic.TopicProbe.ReadPosition;
import java.io.Serializable;
import org.apache.kafka.common.TopicPartition;

/** What a reader has seen of one partition. The position counts the events that have voted. */
record PartitionProgress(TopicPartition partition, ReadPosition position, ClockReading clock)
    implements Serializable {}
