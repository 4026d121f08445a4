package io.tripeel.stream.sink;

import io.tripeel.stream.OutputRecord;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps records in the {@link Outbox} and publishes them after each checkpoint. It emits nothing.
 *
 * <p>Publishing blocks the task until it succeeds, so a broker that refuses results stops the job's
 * reading and does not let the outbox grow.
 *
 * <p>Each start of the task first empties the restored outbox and then begins a new one with a new
 * id. So a number under an id means one record for good, even if a user goes back to an older
 * savepoint or starts two jobs from one.
 */
final class OutboxOperator extends AbstractStreamOperator<OutputRecord>
    implements OneInputStreamOperator<OutputRecord, OutputRecord> {
  /** The key of every record. */
  static final int KEY = 0;

  /** The operator state that holds the outbox's id, as a UUID in text. */
  static final String ID_STATE = "outbox-id";

  private static final long serialVersionUID = 1L;

  /**
   * Each failed try may leave aborted records in the topics, so the pause doubles up to a limit.
   */
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);

  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

  private final SinkSettings settings;

  private transient ListState<String> storedId;
  private transient String id;
  private transient Outbox outbox;

  /** The outbox's tail at each checkpoint that is not known to be complete. */
  private transient NavigableMap<Long, Long> tails;

  private transient @Nullable TransactionalWriter writer;
  private transient PublishMonitor monitor;

  /** Shrinks if a topic's limit is lowered, or was hidden from this login at the start. */
  private transient int batchBytes;

  OutboxOperator(SinkSettings settings) {
    this.settings = settings;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    storedId =
        context
            .getOperatorStateStore()
            .getListState(new ListStateDescriptor<>(ID_STATE, Types.STRING));
  }

  @Override
  public void open() throws Exception {
    super.open();
    setCurrentKey(KEY);
    MapState<Long, byte[]> records =
        getRuntimeContext()
            .getMapState(
                new MapStateDescriptor<>("outbox", Types.LONG, TypeInformation.of(byte[].class)));
    tails = new TreeMap<>();
    outbox = new Outbox(records);
    monitor = new PublishMonitor(getMetricGroup(), settings);
    batchBytes = settings.batchBytes();
    getMetricGroup().gauge("resultsWaiting", () -> outbox.tail() - outbox.head());

    for (String restored : storedId.get()) {
      id = restored;
      publishBefore(outbox.tail());
    }
    id = UUID.randomUUID().toString();
    storedId.update(List.of(id));
    outbox = new Outbox(records);
  }

  @Override
  public void processElement(StreamRecord<OutputRecord> element) throws Exception {
    outbox.add(element.getValue());
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    tails.put(context.getCheckpointId(), outbox.tail());
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    super.notifyCheckpointComplete(checkpoint);
    Map.Entry<Long, Long> complete = tails.floorEntry(checkpoint);
    if (complete != null) {
      publishBefore(complete.getValue());
      tails.headMap(checkpoint, true).clear();
    }
  }

  /** Returns once every record below {@code end} is committed and out of the outbox. */
  private void publishBefore(long end) throws Exception {
    long pause = FIRST_PAUSE.toMillis();
    while (outbox.head() < end) {
      monitor.trying();
      try {
        long committed;
        if (writer == null) {
          writer = TransactionalWriter.open(settings, batchBytes);
          committed = CommitLog.read(settings, id);
        } else {
          committed = writer.commit(id, outbox, end);
        }
        if (committed > outbox.head()) {
          monitor.committed(outbox.removeBefore(committed));
        }
      } catch (InterruptException cancelled) {
        throw cancelled;
      } catch (KafkaException e) {
        monitor.failed(e);
        closeWriter();
        if (e instanceof TransactionalWriter.BatchTooLargeException) {
          batchBytes /= 4;
          continue;
        }
        Thread.sleep(pause);
        pause = Math.min(2 * pause, LONGEST_PAUSE.toMillis());
      }
    }
  }

  private void closeWriter() {
    if (writer != null) {
      writer.close();
      writer = null;
    }
  }

  @Override
  public void close() throws Exception {
    try {
      if (monitor != null) {
        monitor.close();
      }
      closeWriter();
    } finally {
      super.close();
    }
  }
}
