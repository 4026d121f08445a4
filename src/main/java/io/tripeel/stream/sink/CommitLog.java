package io.tripeel.stream.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * The compacted topic that says how many records of each outbox are published. Several jobs may
 * share it. Only its first partition is used.
 *
 * <p>A record's key is the outbox's id, and its value is the count in decimal digits, both in
 * UTF-8.
 */
final class CommitLog {
  private static final Duration POLL = Duration.ofMillis(20);

  /** Another job's open transaction can stall the reading. After this long that is a failure. */
  private static final Duration STALL = Duration.ofSeconds(30);

  private CommitLog() {}

  static ProducerRecord<byte[], byte[]> record(SinkSettings settings, String outboxId, long count) {
    return new ProducerRecord<>(
        settings.topics().commits(),
        0,
        outboxId.getBytes(UTF_8),
        Long.toString(count).getBytes(UTF_8));
  }

  /** Returns the outbox's committed count. The caller must have fenced its earlier writers. */
  static long read(SinkSettings settings, String outboxId) {
    TopicPartition log = new TopicPartition(settings.topics().commits(), 0);
    // The end that a read_committed consumer sees is not enough: it stops at any open transaction.
    long end;
    try (KafkaConsumer<byte[], byte[]> uncommitted = consumer(settings, "read_uncommitted")) {
      uncommitted.assign(Set.of(log));
      uncommitted.seekToEnd(Set.of(log));
      end = uncommitted.position(log);
    }
    byte[] key = outboxId.getBytes(UTF_8);
    long count = 0;
    try (KafkaConsumer<byte[], byte[]> committed = consumer(settings, "read_committed")) {
      committed.assign(Set.of(log));
      committed.seekToBeginning(Set.of(log));
      long moved = System.nanoTime();
      for (long position; (position = committed.position(log)) < end; ) {
        for (ConsumerRecord<byte[], byte[]> record : committed.poll(POLL)) {
          if (Arrays.equals(record.key(), key)) {
            count = Long.parseLong(new String(record.value(), UTF_8));
          }
        }
        if (committed.position(log) > position) {
          moved = System.nanoTime();
        } else if (System.nanoTime() - moved > STALL.toNanos()) {
          throw new TimeoutException("topic '" + log.topic() + "' cannot be read to its end");
        }
      }
    }
    return count;
  }

  private static KafkaConsumer<byte[], byte[]> consumer(SinkSettings settings, String isolation) {
    Map<String, Object> config = settings.cluster().reader(isolation);
    // Closing a consumer waits for its last fetch.
    config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
    return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }
}
