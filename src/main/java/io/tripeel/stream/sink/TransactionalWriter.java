package io.tripeel.stream.sink;

import io.tripeel.broker.KafkaErrors;
import io.tripeel.broker.Topics;
import io.tripeel.graph.BadInputException;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.sink.Outbox.OutboxEntry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The sink's producer. After any exception it must be closed and a new one opened. */
final class TransactionalWriter implements AutoCloseable {
  /**
   * Some seconds of tries. Under Kafka's default of no limit, an error that lasts, such as too few
   * replicas, ends as a bare time-out two minutes later.
   */
  private static final int RETRIES = 10;

  private static final long LOOK_EVERY_MILLIS = 100;

  /** A topic refused a batch of several records for its size. */
  static final class BatchTooLargeException extends KafkaException {
    private static final long serialVersionUID = 1L;

    BatchTooLargeException(int batchBytes) {
      super("a topic refuses batches of " + batchBytes + " bytes with MESSAGE_TOO_LARGE");
    }
  }

  private final SinkSettings settings;
  private final KafkaProducer<byte[], byte[]> producer;
  private final AtomicReference<KafkaException> failure = new AtomicReference<>();

  private final Semaphore answers = new Semaphore(0);
  private final int batchBytes;
  private final List<Metric> batchSplits;

  private TransactionalWriter(SinkSettings settings, int batchBytes) {
    this.settings = settings;
    this.batchBytes = batchBytes;
    Map<String, Object> config =
        settings.cluster().client(Map.of(ProducerConfig.RETRIES_CONFIG, RETRIES));
    config.put(ProducerConfig.BATCH_SIZE_CONFIG, batchBytes);
    config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
    config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, settings.transactionalId());
    config.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) settings.timeoutMillis());
    producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    batchSplits =
        producer.metrics().values().stream()
            .filter(metric -> metric.metricName().name().equals("batch-split-total"))
            .map(Metric.class::cast)
            .toList();
  }

  /**
   * Fences all earlier writers of the job. When this returns, their last transaction is either
   * committed or aborted, and none of them can commit another.
   */
  static TransactionalWriter open(SinkSettings settings, int batchBytes) {
    TransactionalWriter writer = new TransactionalWriter(settings, batchBytes);
    try {
      writer.producer.initTransactions();
      return writer;
    } catch (KafkaException e) {
      writer.close();
      throw e;
    }
  }

  /** Opens a writer once, so that what no retry would cure ends the command with its remedy. */
  static void requireAllowed(SinkSettings settings) {
    String broker = "Kafka at " + settings.cluster();
    try {
      open(settings, settings.batchBytes()).close();
    } catch (TimeoutException e) {
      throw new IllegalStateException(
          broker
              + " starts no transaction; a cluster of fewer than three brokers needs a lower"
              + " transaction.state.log.replication.factor and transaction.state.log.min.isr",
          e);
    } catch (KafkaException e) {
      Throwable cause = KafkaErrors.rootCause(e);
      String message = String.valueOf(cause.getMessage());
      if (message.contains(Errors.INVALID_TRANSACTION_TIMEOUT.message())) {
        throw new BadInputException(
            "%s allows no transaction time-out of %s ms; lower kafka.transaction.timeout.ms (at least %s checkpoint intervals), or raise the broker's transaction.max.timeout.ms"
                .formatted(broker, settings.timeoutMillis(), SinkSettings.TIMEOUT_MARGIN),
            e);
      }
      if (cause instanceof AuthorizationException) {
        throw new BadInputException(
            "%s denies Write on the transactional id '%s'; grant it, or choose an allowed prefix with --job-name"
                .formatted(broker, settings.transactionalId()),
            e);
      }
      if (cause instanceof ConfigException) {
        throw new BadInputException("the kafka.* settings allow no transactions: " + message, e);
      }
      throw e;
    }
  }

  /**
   * Publishes records from the outbox's head in one transaction, and returns the number after the
   * last. That is {@code end}, unless sending so many would risk the time-out.
   */
  long commit(String outboxId, Outbox outbox, long end) throws Exception {
    long began = System.nanoTime();
    long allowed =
        Duration.ofMillis(settings.timeoutMillis()).toNanos() / SinkSettings.TIMEOUT_MARGIN;
    producer.beginTransaction();
    long next = outbox.head();
    do {
      OutboxEntry entry = outbox.get(next++);
      // No timestamp: with the event time, retention would delete a backlog's results at once.
      send(new ProducerRecord<>(topicOf(entry.channel()), entry.key(), entry.value()));
    } while (next < end && System.nanoTime() - began < allowed);
    send(CommitLog.record(settings, outboxId, next));
    // A flush would wait for two minutes on a batch that is split again and again.
    int sent = Math.toIntExact(next - outbox.head() + 1);
    while (!answers.tryAcquire(sent, LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS)) {
      requireNoFailure();
    }
    requireNoFailure();
    producer.commitTransaction();
    return next;
  }

  private String topicOf(Channel channel) {
    Topics topics = settings.topics();
    return switch (channel) {
      case ALERTS -> topics.alerts();
      case REJECTED -> topics.rejected();
      default -> topics.subgraphs();
    };
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the outcome.
  private void send(ProducerRecord<byte[], byte[]> record) {
    requireNoFailure();
    producer.send(
        record,
        (written, error) -> {
          if (error instanceof KafkaException fenced && KafkaErrors.isFenced(fenced)) {
            failure.compareAndSet(null, fenced);
          } else if (error != null) {
            failure.compareAndSet(
                null,
                new KafkaException(
                    "topic '" + record.topic() + "': " + KafkaErrors.describe(error)));
          }
          answers.release();
        });
  }

  private void requireNoFailure() {
    KafkaException first = failure.get();
    if (first != null) {
      throw first;
    }
    for (Metric splits : batchSplits) {
      if ((double) splits.metricValue() > 0) {
        throw new BatchTooLargeException(batchBytes);
      }
    }
  }

  /** Does not wait for the broker. The next writer ends a transaction that is left open. */
  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
