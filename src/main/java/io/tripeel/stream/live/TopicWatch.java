package io.tripeel.stream.live;

import io.tripeel.broker.KafkaCluster;
import io.tripeel.broker.TopicAdmin;
import io.tripeel.broker.Topics;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.monitor.Trouble;
import io.tripeel.stream.monitor.TroubleFlag;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.concurrent.ExecutorThreadFactory;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.common.TopicPartition;

/**
 * Looks, on a thread of its own, for what others do to the job's topics: an input topic that is
 * re-created, and a transaction that is left open on an output topic. It is an operator only so
 * that it also runs on a cluster. It has no state, and no record reaches it.
 */
final class TopicWatch extends AbstractStreamOperator<OutputRecord>
    implements OneInputStreamOperator<OutputRecord, OutputRecord> {
  private static final long serialVersionUID = 1L;

  private static final Trouble TOPIC_RECREATED =
      Trouble.warning(
          "topic_recreated",
          "The job keeps its state and reads the new topic from its start. What it had not read from"
              + " the old topic by its last checkpoint is in no count.");
  private static final Trouble READERS_BLOCKED =
      Trouble.critical(
          "readers_blocked",
          "No result is lost, but none shows until that transaction ends. It is usually that of a"
              + " killed job with another state folder: wait for its time-out, or start that job"
              + " again.");

  /** A transaction counts as left open if two looks in a row find readers waiting at one offset. */
  private static final Duration INTERVAL = Duration.ofSeconds(4);

  private final KafkaCluster cluster;
  private final Topics topics;
  private final ArrayList<String> inputs;
  private final StateDir state;
  private final String ownTransactionalId;

  private transient TopicAdmin admin;
  private transient ScheduledExecutorService timer;
  private transient JobProperties job;
  private transient TroubleFlag recreated;
  private transient TroubleFlag blocked;
  private transient Map<TopicPartition, Long> unstableBefore;

  TopicWatch(JobTopics topics, StateDir state, String ownTransactionalId) {
    this.cluster = topics.cluster();
    this.topics = topics.names();
    this.inputs = new ArrayList<>(topics.inputIds().keySet());
    this.state = state;
    this.ownTransactionalId = ownTransactionalId;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A look catches its own failures.
  public void open() throws Exception {
    super.open();
    job = state.properties();
    recreated = TroubleFlag.register(getMetricGroup(), TOPIC_RECREATED);
    blocked = TroubleFlag.register(getMetricGroup(), READERS_BLOCKED);
    unstableBefore = Map.of();
    admin = new TopicAdmin(cluster);
    timer = Executors.newSingleThreadScheduledExecutor(new ExecutorThreadFactory("tripeel-watch"));
    timer.scheduleWithFixedDelay(this::look, 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void look() {
    try {
      followInputs();
      blocked.set(blockedOutput());
    } catch (IOException | RuntimeException e) {
      // An outage has a warning of its own.
      LOG.info("Cannot check the job's topics: {}", e.toString());
    }
  }

  /** The source follows a re-created topic. Recording its id lets the next start do so too. */
  private void followInputs() throws IOException {
    Map<String, String> ids = new HashMap<>();
    inputs.forEach(topic -> admin.id(topic).ifPresent(id -> ids.put(topic, id)));
    List<String> replaced = job.replaced(ids);
    if (!replaced.isEmpty()) {
      job.record(ids, job.snapshots());
      recreated.incident(
          "The topic " + String.join(", ", replaced) + " was deleted and created again");
    }
  }

  private Optional<String> blockedOutput() {
    Map<TopicPartition, Long> unstable = new HashMap<>();
    for (NewTopic topic : topics.outputs()) {
      unstable.putAll(admin.unstableOffsets(topic.name()));
    }
    Map<TopicPartition, Long> stuck = new HashMap<>(unstable);
    stuck.entrySet().retainAll(unstableBefore.entrySet());
    unstableBefore = unstable;
    for (TopicPartition partition : stuck.keySet()) {
      Map<String, TransactionDescription> open = admin.openTransactions(partition);
      boolean own = open.remove(ownTransactionalId) != null;
      if (!own || !open.isEmpty()) {
        StringBuilder cause =
            new StringBuilder("Another producer's open transaction holds up the readers of ");
        cause.append(partition.topic());
        open.forEach((id, transaction) -> cause.append(describe(id, transaction)));
        return Optional.of(cause.toString());
      }
    }
    return Optional.empty();
  }

  private static String describe(String id, TransactionDescription transaction) {
    long began = transaction.transactionStartTimeMs().orElse(System.currentTimeMillis());
    Instant end = Instant.ofEpochMilli(began + transaction.transactionTimeoutMs());
    return "; " + id + " times out at " + end.truncatedTo(ChronoUnit.SECONDS);
  }

  @Override
  public void processElement(StreamRecord<OutputRecord> element) {
    output.collect(element);
  }

  @Override
  public void close() throws Exception {
    if (timer != null) {
      timer.shutdownNow();
      admin.close();
    }
    super.close();
  }
}
