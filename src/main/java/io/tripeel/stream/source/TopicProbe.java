package io.tripeel.stream.source;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the broker which partitions a topic has, and which of them have been read to their end. */
final class TopicProbe implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicProbe.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(2);
  private static final int ANSWERS_REMEMBERED = 5;
  private static final Duration PEEK = Duration.ofMillis(100);

  /** The broker's answer. */
  record TopicOffsets(Set<Integer> partitions, Set<Integer> readToEnd) {}

  /**
   * What lies after a reader's offset {@code from}: no record before {@code emptyUntil} and, if
   * {@code unread}, one after.
   */
  private record Gap(long from, long emptyUntil, boolean unread) {}

  private final KafkaConsumer<byte[], byte[]> consumer;

  /** Sees past open transactions, whose records are still to come. */
  private final KafkaConsumer<byte[], byte[]> uncommitted;

  private final String topic;
  private final Queue<Map<TopicPartition, Long>> earlierEnds = new ArrayDeque<>();
  private Map<Integer, PartitionProgress> earlierProgress = Map.of();
  private final Map<Integer, Gap> gaps = new HashMap<>();

  TopicProbe(Map<String, String> consumerSettings, String topic) {
    Map<String, Object> settings = new HashMap<>(consumerSettings);
    settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    settings.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 2000);
    settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
    settings.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 1 << 16);
    settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1);
    this.consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
    this.uncommitted =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    this.topic = topic;
  }

  /** Returns nothing if the broker does not answer for every partition. */
  synchronized Optional<TopicOffsets> ask(Map<Integer, PartitionProgress> progress) {
    try {
      List<TopicPartition> all =
          uncommitted.partitionsFor(topic, TIMEOUT).stream()
              .map(p -> new TopicPartition(topic, p.partition()))
              .toList();
      TopicOffsets answer = new TopicOffsets(new HashSet<>(), new HashSet<>());
      Map<TopicPartition, Long> ends = uncommitted.endOffsets(all, TIMEOUT);
      earlierEnds.add(ends);
      if (earlierEnds.size() > ANSWERS_REMEMBERED) {
        earlierEnds.remove();
      }
      for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
        int partition = end.getKey().partition();
        PartitionProgress read = progress.get(partition);
        answer.partitions().add(partition);
        if (read != null
            && (keepsUpWithoutEvents(end.getKey(), read)
                || nothingBetween(end.getKey(), Math.max(0, read.offset()), end.getValue()))) {
          answer.readToEnd().add(partition);
        }
      }
      earlierProgress = progress;
      return all.isEmpty() ? Optional.empty() : Optional.of(answer);
    } catch (KafkaException e) {
      LOG.warn("No window closes while the end offsets of {} are unknown: {}", topic, e.toString());
      return Optional.empty();
    }
  }

  /**
   * Under a steady flow of unusable records a reader is never quite at the end. It is close enough
   * if it is moving and has passed where the partition ended a moment ago.
   */
  private boolean keepsUpWithoutEvents(TopicPartition partition, PartitionProgress read) {
    PartitionProgress before = earlierProgress.get(partition.partition());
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
    Gap gap = gaps.get(partition.partition());
    if (gap == null || gap.from() != offset) {
      gap = new Gap(offset, offset, false);
    } else if (!gap.unread() && gap.emptyUntil() < end) {
      consumer.assign(List.of(partition));
      consumer.seek(partition, gap.emptyUntil());
      boolean unread = !consumer.poll(PEEK).isEmpty();
      gap =
          new Gap(
              offset, unread ? gap.emptyUntil() : consumer.position(partition, TIMEOUT), unread);
    }
    gaps.put(partition.partition(), gap);
    return gap.emptyUntil() >= end;
  }

  @Override
  public synchronized void close() {
    try (uncommitted) {
      consumer.close();
    }
  }
}
