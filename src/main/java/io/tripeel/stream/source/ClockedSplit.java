package io.tripeel.stream.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * A partition with its clock, as a checkpoint holds it. Without the clock, a job restored on a
 * quiet feed would not know which window is the last.
 */
final class ClockedSplit extends KafkaPartitionSplit {
  private final long time;
  private final long[] recent;

  ClockedSplit(KafkaPartitionSplit split, PartitionClock clock) {
    super(split.getTopicPartition(), split.getStartingOffset());
    this.time = clock.time();
    this.recent = clock.recent();
  }

  static PartitionClock clockOf(KafkaPartitionSplit split) {
    return split instanceof ClockedSplit clocked
        ? new PartitionClock(clocked.time, clocked.recent)
        : new PartitionClock();
  }

  /**
   * Version 1: the clock's time, the count and values of its recent times, then the version and
   * bytes of the connector's own encoding.
   */
  record Serializer(SimpleVersionedSerializer<KafkaPartitionSplit> kafka)
      implements SimpleVersionedSerializer<KafkaPartitionSplit> {
    @Override
    public int getVersion() {
      return 1;
    }

    @Override
    public byte[] serialize(KafkaPartitionSplit split) throws IOException {
      PartitionClock clock = clockOf(split);
      long[] recent = clock.recent();
      byte[] partition = kafka.serialize(split);
      ByteBuffer out =
          ByteBuffer.allocate(
              Long.BYTES * (1 + recent.length) + 2 * Integer.BYTES + partition.length);
      out.putLong(clock.time()).putInt(recent.length);
      for (long time : recent) {
        out.putLong(time);
      }
      return out.putInt(kafka.getVersion()).put(partition).array();
    }

    @Override
    public KafkaPartitionSplit deserialize(int version, byte[] bytes) throws IOException {
      if (version != getVersion()) {
        throw new IOException("partition state of version " + version + " needs a newer Tripeel");
      }
      ByteBuffer in = ByteBuffer.wrap(bytes);
      long time = in.getLong();
      long[] recent = new long[in.getInt()];
      for (int i = 0; i < recent.length; i++) {
        recent[i] = in.getLong();
      }
      int kafkaVersion = in.getInt();
      byte[] partition = new byte[in.remaining()];
      in.get(partition);
      return new ClockedSplit(
          kafka.deserialize(kafkaVersion, partition), new PartitionClock(time, recent));
    }
  }
}
