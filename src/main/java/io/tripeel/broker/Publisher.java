package io.tripeel.broker;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Publishes messages that come in time order, over all partitions in turn and at a chosen pace. */
public final class Publisher implements AutoCloseable {
  /** More than Kafka adds to a message that is alone in its batch. */
  public static final int FRAMING_BYTES = 128;

  /** Longer gaps in a file are cut short: the job would take them for the end of the feed. */
  private static final long LONGEST_PAUSE_NANOS = Duration.ofSeconds(1).toNanos();

  /** Time to fill a batch, so that a backlog goes out quickly. */
  private static final int LINGER_MILLIS = 10;

  private final KafkaProducer<byte[], byte[]> producer;
  private final String topic;
  private final int partitions;
  private final double speed;
  private final AtomicReference<Exception> failure = new AtomicReference<>();
  private final AtomicLong confirmed = new AtomicLong();
  private long sent;
  private long lastTime;
  private long due;

  /**
   * Connects to an existing topic.
   *
   * @param speed seconds of event time per second; infinity for no pauses
   */
  public Publisher(KafkaCluster cluster, String topic, double speed) {
    Map<String, Object> settings =
        cluster.client(Map.of(ProducerConfig.LINGER_MS_CONFIG, LINGER_MILLIS));
    try (TopicAdmin admin = new TopicAdmin(cluster)) {
      settings.put(
          ProducerConfig.BATCH_SIZE_CONFIG, cluster.batchBytes(admin.maxMessageBytes(topic)));
    }
    this.producer =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    this.topic = topic;
    this.partitions = producer.partitionsFor(topic).size();
    this.speed = speed;
  }

  /**
   * Sends a message when its time has come. Its Kafka timestamp is the present, since retention
   * would delete a message dated years back at once.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the outcome.
  public void send(long time, byte[] message) throws InterruptedException {
    requireNoFailure();
    if (Double.isFinite(speed)) {
      double gapNanos = ((double) time - (double) lastTime) * 1e6 / speed;
      due =
          sent == 0
              ? System.nanoTime()
              : due + (long) Math.min(gapNanos, (double) LONGEST_PAUSE_NANOS);
      lastTime = time;
      TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
    }

    producer.send(
        new ProducerRecord<>(topic, (int) (sent++ % partitions), null, message),
        (written, error) -> {
          if (error == null) {
            confirmed.incrementAndGet();
          } else {
            failure.compareAndSet(null, error);
          }
        });
  }

  /** How many messages the broker has confirmed. */
  public long confirmed() {
    return confirmed.get();
  }

  private void requireNoFailure() {
    Exception error = failure.get();
    if (error != null) {
      throw new IllegalStateException(
          "publishing to '"
              + topic
              + "' failed with "
              + confirmed
              + " messages written: "
              + error.getMessage(),
          error);
    }
  }

  /** Waits until the broker has every message, and fails if it refused one. */
  @Override
  public void close() {
    producer.close();
    requireNoFailure();
  }
}
