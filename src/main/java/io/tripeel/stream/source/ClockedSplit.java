package io.tripeel.stream.source;

import java.io.IOException;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.kafka.common.TopicPartition;

/**
 * A partition with its clock, as a checkpoint holds it. Without the clock, a job restored on a
 * quiet feed would not know which window is the last.
 */
final class ClockedSplit extends KafkaPartitionSplit {
  private final ClockState clock;
  private final long[] gaps;
  private final String topicIdentity;

  /**
   * Describes a partition.
   *
   * @param gaps offsets that were passed and are not yet explained; see {@code OffsetGaps}
   * @param topicIdentity the {@link TopicIdentity} that the offsets belong to, or empty
   */
  ClockedSplit(
      TopicPartition partition, long offset, ClockState clock, long[] gaps, String topicIdentity) {
    super(partition, offset);
    this.clock = clock;
    this.gaps = gaps;
    this.topicIdentity = topicIdentity;
  }

  /** The split itself, or one with a new clock if it comes fresh from the connector. */
  static ClockedSplit of(KafkaPartitionSplit split) {
    return split instanceof ClockedSplit clocked
        ? clocked
        : new ClockedSplit(
            split.getTopicPartition(), split.getStartingOffset(), ClockState.NEW, new long[0], "");
  }

  /** The same partition in a topic that has been made anew: time goes on, offsets start over. */
  ClockedSplit fromTheStart(String newIdentity) {
    return new ClockedSplit(getTopicPartition(), EARLIEST_OFFSET, clock, new long[0], newIdentity);
  }

  ClockState clock() {
    return clock;
  }

  long[] gaps() {
    return gaps;
  }

  String topicIdentity() {
    return topicIdentity;
  }

  /**
   * The stored form, big-endian.
   *
   * <pre>
   * version 2                                   version 1
   * the clock, see ClockState                   the clock, see ClockState.readVersion1
   * int n, n longs   the gaps
   * modified UTF-8   the topic's identity
   * int              the connector's version    the same
   * the rest         the connector's bytes      the same
   * </pre>
   */
  record Serializer(SimpleVersionedSerializer<KafkaPartitionSplit> kafka)
      implements SimpleVersionedSerializer<KafkaPartitionSplit> {
    @Override
    public int getVersion() {
      return 2;
    }

    @Override
    public byte[] serialize(KafkaPartitionSplit split) throws IOException {
      ClockedSplit clocked = of(split);
      DataOutputSerializer out = new DataOutputSerializer(Long.BYTES * TimeVotes.CAPACITY);
      clocked.clock.write(out);
      ClockState.writeLongs(clocked.gaps, out);
      out.writeUTF(clocked.topicIdentity);
      out.writeInt(kafka.getVersion());
      out.write(kafka.serialize(split));
      return out.getCopyOfBuffer();
    }

    @Override
    public KafkaPartitionSplit deserialize(int version, byte[] bytes) throws IOException {
      if (version > getVersion()) {
        throw new IOException("partition state of version " + version + " needs a newer Tripeel");
      }
      DataInputDeserializer in = new DataInputDeserializer(bytes);
      ClockState clock = version == 1 ? ClockState.readVersion1(in) : ClockState.read(in);
      long[] gaps = version == 1 ? new long[0] : ClockState.readLongs(in);
      String identity = version == 1 ? "" : in.readUTF();
      int kafkaVersion = in.readInt();
      byte[] rest = new byte[in.available()];
      in.readFully(rest);
      KafkaPartitionSplit split = kafka.deserialize(kafkaVersion, rest);
      return new ClockedSplit(
          split.getTopicPartition(), split.getStartingOffset(), clock, gaps, identity);
    }
  }
}
