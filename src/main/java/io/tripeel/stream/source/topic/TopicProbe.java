package io.tripeel.stream.source.topic;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Asks the broker which partitions there are, where they begin, and which are read to the end. */
public final class TopicProbe implements AutoCloseable {
  /** A healthy broker answers in milliseconds; giving up only means asking again. */
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  /** How old the list of topics and partitions may be. Listing all topics is costly. */
  private static final int METADATA_MILLIS = 2000;

  /** About a second of answers: a reader that is no further behind keeps up. */
  private static final int ANSWERS_REMEMBERED = 5;

  /** A look into a gap needs only one record, or the news that there is none, and that quickly. */
  private static final Duration PEEK = Duration.ofMillis(100);

  private static final int PEEK_BYTES = 1 << 16;
  private static final int PEEK_BROKER_WAIT_MILLIS = 10;

  /**
   * Where a reader stands in a partition.
   *
   * @param offset the next offset to read; negative before the first record
   * @param events a count of the events that matter to the clock
   * @param needsLogStart whether the reader asks where the partition now begins
   */
  public record ReadPosition(long offset, long events, boolean needsLogStart)
      implements Serializable {}

  /**
   * The broker's answer.
   *
   * @param unread for each partition whose reader has not come to its end, the offsets still ahead
   * @param logStarts only of the partitions for which they were asked, or whose reader has no
   *     offset
   */
  public record TopicOffsets(
      Set<TopicPartition> partitions,
      Map<TopicPartition, Long> unread,
      Map<TopicPartition, OffsetGaps.LogStart> logStarts) {}

  /**
   * What lies after a reader's offset {@code from}: no record before {@code emptyUntil} and, if
   * {@code unread}, one after.
   */
  private record Remainder(long from, long emptyUntil, boolean unread) {}

  private final KafkaConsumer<byte[], byte[]> consumer;

  /** Sees past open transactions, whose records are still to come. */
  private final KafkaConsumer<byte[], byte[]> uncommitted;

  private final TopicSelection selection;
  private final Queue<Map<TopicPartition, Long>> earlierEnds = new ArrayDeque<>();
  private final Map<TopicPartition, Remainder> remainders = new HashMap<>();
  private Map<TopicPartition, ReadPosition> earlierPositions = Map.of();
  private List<String> topics;
  private long listedAt;

  public TopicProbe(Map<String, String> consumerSettings, TopicSelection selection) {
    Map<String, Object> settings = new HashMap<>(consumerSettings);
    settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    settings.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, METADATA_MILLIS);
    settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, PEEK_BROKER_WAIT_MILLIS);
    settings.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, PEEK_BYTES);
    settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1);
    this.consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
    this.uncommitted =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    this.selection = selection;
    this.topics = selection.named();
  }

  /**
   * Compares the readers' positions with the partitions' ends.
   *
   * @throws KafkaException if the broker does not answer for every partition
   */
  public synchronized TopicOffsets ask(Map<TopicPartition, ReadPosition> positions) {
    Map<TopicPartition, Long> ends = uncommitted.endOffsets(partitions(), TIMEOUT);
    earlierEnds.add(ends);
    if (earlierEnds.size() > ANSWERS_REMEMBERED) {
      earlierEnds.remove();
    }
    Map<TopicPartition, Long> asking = new HashMap<>();
    positions.forEach(
        (partition, read) -> {
          if (ends.containsKey(partition) && (read.needsLogStart() || read.offset() < 0)) {
            asking.put(partition, read.offset());
          }
        });
    Map<TopicPartition, Long> starts = uncommitted.beginningOffsets(asking.keySet(), TIMEOUT);
    Map<TopicPartition, Long> unread = new HashMap<>();
    ends.forEach(
        (partition, end) -> {
          ReadPosition read = positions.get(partition);
          if (read != null) {
            long next = Math.max(read.offset(), starts.getOrDefault(partition, 0L));
            if (!keepsUpWithoutEvents(partition, read) && !nothingBetween(partition, next, end)) {
              unread.put(partition, end - next);
            }
          }
        });
    earlierPositions = positions;
    Map<TopicPartition, OffsetGaps.LogStart> logStarts = new HashMap<>();
    starts.forEach(
        (partition, start) ->
            logStarts.put(
                partition, new OffsetGaps.LogStart(start, asking.getOrDefault(partition, 0L))));
    return new TopicOffsets(ends.keySet(), unread, logStarts);
  }

  private List<TopicPartition> partitions() {
    long now = System.currentTimeMillis();
    if (selection.pattern().isPresent() && now - listedAt > METADATA_MILLIS) {
      topics = selection.among(uncommitted.listTopics(TIMEOUT).keySet());
      listedAt = now;
    }
    List<TopicPartition> all = new ArrayList<>();
    for (String topic : topics) {
      List<PartitionInfo> partitions = uncommitted.partitionsFor(topic, TIMEOUT);
      if (partitions.isEmpty()) {
        throw new KafkaException("there is no topic '" + topic + "'");
      }
      partitions.forEach(partition -> all.add(new TopicPartition(topic, partition.partition())));
    }
    if (all.isEmpty()) {
      throw new KafkaException("no topic matches " + selection);
    }
    return all;
  }

  /**
   * Under a steady flow of unusable or late records a reader is never quite at the end. It is close
   * enough if it is moving and has passed where the partition ended a moment ago.
   */
  private boolean keepsUpWithoutEvents(TopicPartition partition, ReadPosition read) {
    ReadPosition before = earlierPositions.get(partition);
    return before != null
        && read.events() == before.events()
        && read.offset() > before.offset()
        && read.offset() >= earlierEnds.element().getOrDefault(partition, Long.MAX_VALUE);
  }

  /**
   * Transaction markers, aborted records, compaction and retention leave offsets that no reader
   * ever sees. So where a reader stands still before the end, this looks at what is there.
   */
  private boolean nothingBetween(TopicPartition partition, long offset, long end) {
    if (offset >= end) {
      return true;
    }
    Remainder rest = remainders.get(partition);
    if (rest == null || rest.from() != offset) {
      rest = new Remainder(offset, offset, false);
    } else if (!rest.unread() && rest.emptyUntil() < end) {
      consumer.assign(List.of(partition));
      consumer.seek(partition, rest.emptyUntil());
      boolean unread = !consumer.poll(PEEK).isEmpty();
      long emptyUntil = unread ? rest.emptyUntil() : consumer.position(partition, TIMEOUT);
      rest = new Remainder(offset, emptyUntil, unread);
    }
    remainders.put(partition, rest);
    return rest.emptyUntil() >= end;
  }

  @Override
  public synchronized void close() {
    try (uncommitted) {
      consumer.close();
    }
  }
}
