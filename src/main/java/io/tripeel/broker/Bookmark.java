package io.tripeel.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * How far a reader has dealt with a topic, kept for any length of time.
 *
 * <p>It is a consumer group's offsets. A broker forgets those a week after their last commit, so a
 * running reader renews them, and for a stopped one there is a copy in the compacted topic {@code
 * TOPIC.bookmarks}. The group's offsets win, so that Kafka's tools can move them.
 *
 * <p>A copy is UTF-8 text. Its key is {@code 1 GROUP TOPIC_ID PARTITION}, where 1 is the version,
 * and its value is that key, a space and the next offset to read.
 */
public final class Bookmark implements AutoCloseable {
  /** Well under one minute, the shortest {@code offsets.retention.minutes} that can be set. */
  private static final Duration RENEW_EVERY = Duration.ofSeconds(10);

  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final String copies;
  private final String keyPrefix;
  private final Consumer<String> warnings;
  private final ResultReader reader;
  private final KafkaProducer<String, String> producer;
  private final Map<TopicPartition, Long> copied = new HashMap<>();
  private final AtomicBoolean warned = new AtomicBoolean();
  private final boolean first;
  private boolean copying;
  private long lastSave = System.nanoTime() - RENEW_EVERY.toNanos();

  /**
   * Opens a reader where the group left off.
   *
   * @param backlog a group that never read starts at what was published this long ago; for zero, at
   *     the end
   */
  public Bookmark(
      KafkaCluster cluster,
      String topic,
      String group,
      Duration backlog,
      Consumer<String> warnings) {
    this.warnings = warnings;
    copies = topic + ".bookmarks";
    try (TopicAdmin admin = new TopicAdmin(cluster)) {
      keyPrefix = "1 " + group + " " + admin.require(topic) + " ";
      producer =
          new KafkaProducer<>(
              cluster.client(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis())),
              new StringSerializer(),
              new StringSerializer());
      Map<TopicPartition, Long> start =
          backlog.isZero()
              ? admin.endOffsets(topic)
              : admin.offsetsSince(topic, System.currentTimeMillis() - backlog.toMillis());
      copying = prepareCopies(admin);
      if (copying) {
        readCopies(cluster, topic);
      }
      start.putAll(copied);
      // One record a poll, so that a failure repeats at most that one.
      Map<String, String> settings = new HashMap<>(cluster.settings());
      settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "1");
      reader =
          ResultReader.resume(
              new KafkaCluster(cluster.bootstrapServers(), settings), List.of(topic), group);
      first = reader.fallBackTo(start) && copied.isEmpty();
    }
  }

  /** A login that may only read the alerts still gets a working forwarder. */
  private boolean prepareCopies(TopicAdmin admin) {
    try {
      admin.create(
          List.of(
              new NewTopic(copies, Optional.of(1), Optional.empty())
                  .configs(
                      Map.of(
                          TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT))));
      return true;
    } catch (RuntimeException denied) {
      warn(denied);
      return false;
    }
  }

  private void readCopies(KafkaCluster cluster, String topic) {
    try (ResultReader stored = ResultReader.open(cluster, List.of(copies))) {
      while (!stored.caughtUp()) {
        for (byte[] value : stored.poll(POLL)) {
          String copy = new String(value, UTF_8);
          if (copy.startsWith(keyPrefix)) {
            String[] place = copy.substring(keyPrefix.length()).split(" ", 2);
            copied.put(
                new TopicPartition(topic, Integer.parseInt(place[0])), Long.parseLong(place[1]));
          }
        }
      }
    } catch (AuthorizationException denied) {
      warn(denied);
      copying = false;
    }
  }

  public ResultReader reader() {
    return reader;
  }

  /** Whether the group has never read. */
  public boolean isFirst() {
    return first;
  }

  /** Hands over the records that lie before the bookmark. Call it before the first poll. */
  public void reread(Consumer<byte[]> earlier) {
    reader.reread(earlier);
  }

  /** Records that all which the reader has polled is dealt with. */
  public void save() {
    lastSave = System.nanoTime();
    reader.mark();
    if (copying) {
      reader.positions().forEach(this::copy);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
  private void copy(TopicPartition partition, Long offset) {
    if (!offset.equals(copied.put(partition, offset))) {
      String key = keyPrefix + partition.partition();
      producer.send(
          new ProducerRecord<>(copies, key, key + " " + offset),
          (written, failure) -> Optional.ofNullable(failure).ifPresent(this::warn));
    }
  }

  /** Saves again if that is due. Call it whenever a poll brings nothing. */
  public void renew() {
    if (reader.connected() && System.nanoTime() - lastSave >= RENEW_EVERY.toNanos()) {
      save();
    }
  }

  private void warn(Exception cause) {
    if (!warned.getAndSet(true)) {
      warnings.accept(
          "Cannot keep the bookmark in "
              + copies
              + " ("
              + cause.getMessage()
              + "). After a stop longer than the broker's offsets.retention.minutes, the next start would count as the first.");
    }
  }

  @Override
  public void close() {
    try (reader) {
      producer.close(PATIENCE);
    }
  }
}
