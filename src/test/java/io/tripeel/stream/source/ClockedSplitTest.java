package io.tripeel.stream.source;

import static io.tripeel.stream.source.SimulatedFeed.AUTO;
import static io.tripeel.stream.source.SimulatedFeed.DAY;
import static io.tripeel.stream.source.SimulatedFeed.MINUTE;
import static io.tripeel.stream.source.SimulatedFeed.PAST;
import static io.tripeel.stream.source.SimulatedFeed.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HexFormat;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitSerializer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** The stored forms of a partition. The bytes here are never changed: every release reads them. */
class ClockedSplitTest {
  private static final TopicPartition PARTITION = new TopicPartition("t", 3);

  /** The connector's version 0: topic, partition, offset 42, and no stopping offset. */
  private static final String CONNECTOR =
      "00000000 000174 00000003 000000000000002a 8000000000000000";

  private static final String VERSION_1 =
      "0000000000000064 00000002 0000000000000063 0000000000000fa0" + CONNECTOR;

  private static final String VERSION_2 =
      "0000000000000009 0000000000000008 3fe0000000000000"
          + "00000002 0000000000000064 0000000000000065"
          + "00000001 0000000000000065"
          + "00000001 4000000000000000"
          + "00000001 4008000000000000"
          + "00000002 0000000000000005 0000000000000007"
          + "0003 632f69"
          + CONNECTOR;

  private final ClockedSplit.Serializer serializer =
      new ClockedSplit.Serializer(new KafkaPartitionSplitSerializer());

  private ClockedSplit read(int version, String hex) throws IOException {
    return ClockedSplit.of(
        serializer.deserialize(version, HexFormat.of().parseHex(hex.replace(" ", ""))));
  }

  @Test
  void version1KeepsItsOffsetAndTime() throws IOException {
    ClockedSplit split = read(1, VERSION_1);
    assertThat(split.getTopicPartition()).isEqualTo(PARTITION);
    assertThat(split.getStartingOffset()).isEqualTo(42);
    assertThat(split.clock().votes()).containsExactly(100, 100, 100, 100, 100, 4000);
    assertThat(split.topicIdentity()).isEmpty();
  }

  @Test
  void aWrongTimeOfVersion1IsOutvoted() throws IOException {
    String wrong = "%016x 00000000".formatted(PAST + DAY) + CONNECTOR;
    PartitionClock clock = new PartitionClock(AUTO, read(1, wrong).clock());
    assertThat(clock.read().time()).isEqualTo(PAST + DAY);
    for (int i = 0; i < 300; i++) {
      clock.observe(PAST + i * 1000L, TODAY, TODAY);
    }
    assertThat(clock.read().time()).isBetween(PAST, PAST + 5 * MINUTE);
  }

  @Test
  void version2IsReadAndWrittenByteForByte() throws IOException {
    ClockedSplit split = read(2, VERSION_2);
    assertThat(split.clock())
        .usingRecursiveComparison()
        .isEqualTo(
            new ClockState(
                9,
                8,
                0.5,
                new long[] {100, 101},
                new long[] {101},
                new double[] {2},
                new double[] {3}));
    assertThat(split.gaps()).containsExactly(5, 7);
    assertThat(split.topicIdentity()).isEqualTo("c/i");
    assertThat(HexFormat.of().formatHex(serializer.serialize(split)))
        .isEqualTo(VERSION_2.replace(" ", ""));
  }

  @Test
  void aLaterVersionIsRefused() {
    assertThatThrownBy(() -> read(3, VERSION_2)).hasMessageContaining("needs a newer Tripeel");
  }
}
