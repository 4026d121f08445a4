package io.tripeel.stream.source.topic;

import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.common.TopicPartition;

/**
 * Where a job without state begins to read.
 *
 * @param timestamp it begins at the first message whose Kafka timestamp is at least this
 */
public record StartPosition(long timestamp) implements Serializable {
  public static final StartPosition EARLIEST = new StartPosition(Long.MIN_VALUE);
  public static final StartPosition LATEST = new StartPosition(Long.MAX_VALUE);

  public OffsetsInitializer initializer() {
    if (equals(LATEST)) {
      return new ResetToEarliest(OffsetsInitializer.latest());
    }
    // Kafka takes no timestamp before 1970.
    return timestamp <= 0
        ? OffsetsInitializer.earliest()
        : new ResetToEarliest(OffsetsInitializer.timestamp(timestamp));
  }

  /**
   * The connector would also go to the end of a partition whenever retention has overtaken the
   * reader, and so pass over all that is still there.
   */
  private record ResetToEarliest(OffsetsInitializer start) implements OffsetsInitializer {
    @Override
    public Map<TopicPartition, Long> getPartitionOffsets(
        Collection<TopicPartition> partitions, PartitionOffsetsRetriever retriever) {
      return start.getPartitionOffsets(partitions, retriever);
    }

    @Override
    @SuppressWarnings("deprecation") // Kafka 4 deprecates the type, but the connector asks for it.
    public org.apache.kafka.clients.consumer.OffsetResetStrategy getAutoOffsetResetStrategy() {
      return OffsetsInitializer.earliest().getAutoOffsetResetStrategy();
    }
  }
}
