package io.tripeel.stream.replay;

import io.tripeel.stream.OutputRecord;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Hands records to a receiver in this process, ordered by window and scope, so that a replay prints
 * the same bytes at any parallelism. A slow receiver slows the job down.
 */
final class OrderedDelivery extends AbstractStreamOperator<Void>
    implements OneInputStreamOperator<OutputRecord, Void> {
  private static final long serialVersionUID = 1L;

  /** Flink copies an operator by serializing it, so the copy finds its receiver here. */
  private static final Map<UUID, Consumer<OutputRecord>> RECEIVERS = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private transient Consumer<OutputRecord> receiver;
  private transient Queue<OutputRecord> early;

  OrderedDelivery(Consumer<OutputRecord> receiver) {
    RECEIVERS.put(id, receiver);
  }

  @Override
  public void open() throws Exception {
    super.open();
    receiver =
        Objects.requireNonNull(
            RECEIVERS.remove(id), "a replay runs once, in the process that started it");
    early =
        new PriorityQueue<>(
            Comparator.comparingLong(OutputRecord::end)
                .thenComparing(OutputRecord::scope)
                .thenComparing(OutputRecord::channel)
                .thenComparingInt(OutputRecord::order));
  }

  @Override
  public void processElement(StreamRecord<OutputRecord> element) {
    OutputRecord record = element.getValue();
    if (record.channel() == OutputRecord.Channel.REJECTED) {
      receiver.accept(record);
    } else {
      early.add(record);
    }
  }

  @Override
  public void processWatermark(Watermark mark) {
    while (!early.isEmpty() && early.element().end() - 1 <= mark.getTimestamp()) {
      receiver.accept(early.remove());
    }
  }
}
