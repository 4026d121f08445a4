package io.tripeel.broker;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** Reads the committed records of result topics. One thread uses it at a time. */
public final class ResultReader implements AutoCloseable {
  /** A poll cannot tell a quiet topic from a lost broker, so a quiet reader asks this often. */
  private static final long CHECK_EVERY_NANOS = Duration.ofSeconds(2).toNanos();

  private static final Duration CHECK_TIMEOUT = Duration.ofSeconds(3);

  private final KafkaConsumer<byte[], byte[]> consumer;

  private final KafkaCluster cluster;
  private final List<String> topics;

  /** The offsets that {@link #caughtUp} is about. */
  private Map<TopicPartition, Long> ends;

  private long lastContact = System.nanoTime();
  private volatile boolean connected = true;
  private volatile boolean caughtUp;

  private ResultReader(KafkaCluster cluster, List<String> topics, @Nullable String group) {
    this.cluster = cluster;
    this.topics = topics;
    try (TopicAdmin admin = new TopicAdmin(cluster)) {
      topics.forEach(admin::require);
    }
    Map<String, Object> settings = cluster.reader("read_committed");
    if (group != null) {
      settings.put(ConsumerConfig.GROUP_ID_CONFIG, group);
    }
    consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    List<TopicPartition> partitions = new ArrayList<>();
    for (String topic : topics) {
      consumer
          .partitionsFor(topic)
          .forEach(p -> partitions.add(new TopicPartition(topic, p.partition())));
    }
    consumer.assign(partitions);
    ends = consumer.endOffsets(partitions);
  }

  /** Reads the topics from their start. */
  public static ResultReader open(KafkaCluster cluster, List<String> topics) {
    return new ResultReader(cluster, topics, null);
  }

  /** Reads the topics from the offsets that this consumer group committed with {@link #mark}. */
  public static ResultReader resume(KafkaCluster cluster, List<String> topics, String group) {
    return new ResultReader(cluster, topics, group);
  }

  /** Returns the next records, or none once the wait is over. An outage throws nothing. */
  public List<byte[]> poll(Duration wait) {
    List<byte[]> values = new ArrayList<>();
    poll(wait, (value, published) -> values.add(value));
    return values;
  }

  /** The same, with each record's Kafka timestamp. */
  public void poll(Duration wait, ObjLongConsumer<byte[]> each) {
    ConsumerRecords<byte[], byte[]> messages = consumer.poll(wait);
    for (ConsumerRecord<byte[], byte[]> message : messages) {
      if (message.value() != null) {
        each.accept(message.value(), message.timestamp());
      }
    }
    try {
      caughtUp =
          caughtUp
              || ends.entrySet().stream()
                  .allMatch(
                      end -> consumer.position(end.getKey(), CHECK_TIMEOUT) >= end.getValue());
      if (messages.isEmpty()) {
        if (System.nanoTime() - lastContact < CHECK_EVERY_NANOS) {
          return;
        }
        consumer.endOffsets(ends.keySet(), CHECK_TIMEOUT);
      }
      connected = true;
    } catch (TimeoutException e) {
      connected = false;
    }
    lastContact = System.nanoTime();
  }

  /** The offset after the last record polled, in each partition for which it is known yet. */
  public Map<TopicPartition, Long> positions() {
    Map<TopicPartition, Long> positions = new HashMap<>();
    for (TopicPartition partition : consumer.assignment()) {
      position(partition).ifPresent(offset -> positions.put(partition, offset));
    }
    return positions;
  }

  private OptionalLong position(TopicPartition partition) {
    try {
      return OptionalLong.of(consumer.position(partition, Duration.ZERO));
    } catch (TimeoutException notKnownYet) {
      return OptionalLong.empty();
    }
  }

  /**
   * Starts at these offsets wherever the group has none. Call it before the first poll.
   *
   * @return whether the group has none at all
   */
  public boolean fallBackTo(Map<TopicPartition, Long> offsets) {
    Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(consumer.assignment());
    offsets.forEach(
        (partition, offset) -> {
          if (consumer.assignment().contains(partition) && committed.get(partition) == null) {
            consumer.seek(partition, offset);
          }
        });
    return committed.values().stream().allMatch(Objects::isNull);
  }

  /** Hands over the records that lie before this reader's position, and leaves that as it is. */
  void reread(Consumer<byte[]> earlier) {
    Map<TopicPartition, Long> positions = new HashMap<>();
    consumer
        .assignment()
        .forEach(partition -> positions.put(partition, consumer.position(partition)));
    consumer.seekToBeginning(positions.keySet());
    // An open transaction ends what can be read, and may lie before a position that was set.
    Map<TopicPartition, Long> readable = new HashMap<>(consumer.endOffsets(positions.keySet()));
    readable.replaceAll((partition, end) -> Math.min(end, positions.getOrDefault(partition, end)));
    while (readable.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      for (ConsumerRecord<byte[], byte[]> message : consumer.poll(Duration.ofMillis(100))) {
        long end =
            readable.getOrDefault(new TopicPartition(message.topic(), message.partition()), 0L);
        if (message.value() != null && message.offset() < end) {
          earlier.accept(message.value());
        }
      }
    }
    positions.forEach(consumer::seek);
  }

  /** Commits the offsets of all that has been polled. In an outage they stay as they were. */
  public void mark() {
    try {
      consumer.commitSync();
    } catch (TimeoutException e) {
      connected = false;
    }
  }

  /**
   * Makes {@link #caughtUp} wait for all that is written by now. That includes open transactions,
   * because a commit returns a moment before readers can see it.
   */
  public void expectAllWritten() {
    try (TopicAdmin admin = new TopicAdmin(cluster)) {
      ends = new HashMap<>();
      topics.forEach(topic -> ends.putAll(admin.endOffsets(topic)));
      ends.keySet().retainAll(consumer.assignment());
    }
    caughtUp = false;
  }

  /** Whether everything that the topics held at the start has been polled. */
  public boolean caughtUp() {
    return caughtUp;
  }

  /** Whether the broker answered when last asked. */
  public boolean connected() {
    return connected;
  }

  @Override
  public void close() {
    consumer.close();
  }
}
