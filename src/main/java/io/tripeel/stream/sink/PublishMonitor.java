package io.tripeel.stream.sink;

import io.tripeel.broker.KafkaErrors;
import io.tripeel.broker.TopicAdmin;
import io.tripeel.stream.monitor.Trouble;
import io.tripeel.stream.monitor.TroubleFlag;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sink's metrics and warnings. It has a thread, since a silent broker blocks the task's own.
 */
final class PublishMonitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PublishMonitor.class);

  private static final Trouble RESULTS_WAITING =
      Trouble.critical(
          "results_waiting",
          "They are safe in the job's state, and the job keeps trying. Check that the brokers are up"
              + " and that the output topics exist and take the job's records.");
  private static final Trouble TRANSACTION_FENCED =
      Trouble.warning(
          "transaction_fenced",
          "The results are sent again and none is lost. If the job was not paused, a second job"
              + " with the same state folder is running; stop one of them.");

  /** Longer than a change of leader or coordinator takes. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(new ExecutorThreadFactory("tripeel-publish"));
  private final SinkSettings settings;
  private final TroubleFlag waiting;
  private final TroubleFlag fenced;
  private final Counter published;
  private final Counter failures;
  private @Nullable Future<?> alarm;
  private String cause = "";

  PublishMonitor(MetricGroup metrics, SinkSettings settings) {
    this.settings = settings;
    waiting = TroubleFlag.register(metrics, RESULTS_WAITING);
    fenced = TroubleFlag.register(metrics, TRANSACTION_FENCED);
    published = metrics.counter("resultsPublished");
    failures = metrics.counter("publishFailures");
  }

  /** Starts the wait for a commit, unless it has started. */
  synchronized void trying() {
    if (alarm == null) {
      cause = "Kafka has not confirmed the transaction";
      alarm = timer.scheduleWithFixedDelay(this::warn, PATIENCE.toSeconds(), 2, TimeUnit.SECONDS);
    }
  }

  private void warn() {
    Optional<String> found = askBroker();
    synchronized (this) {
      if (alarm != null) {
        waiting.raise("Results cannot be published: " + found.orElse(cause));
      }
    }
  }

  /** A producer waits in silence for a broker, a topic or a leader that is missing. */
  private Optional<String> askBroker() {
    try (TopicAdmin admin = new TopicAdmin(settings.cluster())) {
      return settings.topics().outputs().stream()
          .flatMap(topic -> admin.fault(topic.name()).stream())
          .findFirst();
    } catch (RuntimeException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  synchronized void failed(KafkaException failure) {
    LOG.warn("Publishing failed and will be tried again", failure);
    failures.inc();
    cause = KafkaErrors.describe(failure);
    if (KafkaErrors.isFenced(failure)) {
      fenced.incident("Kafka ended a transaction of results before the job could commit it");
    }
  }

  /** Ends the wait: these many records are now known to be committed. */
  synchronized void committed(long records) {
    published.inc(records);
    if (alarm != null) {
      alarm.cancel(false);
      alarm = null;
    }
    waiting.clear();
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
