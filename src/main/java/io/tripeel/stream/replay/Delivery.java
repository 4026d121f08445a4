package io.tripeel.stream.replay;

import io.tripeel.stream.Outgoing;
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
final class Delivery extends AbstractStreamOperator<Void>
    implements OneInputStreamOperator<Outgoing, Void> {
  private static final long serialVersionUID = 1L;

  /** Flink copies an operator by serializing it, so the copy finds its receiver here. */
  private static final Map<UUID, Consumer<Outgoing>> RECEIVERS = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private transient Consumer<Outgoing> receiver;
  private transient Queue<Outgoing> early;

  Delivery(Consumer<Outgoing> receiver) {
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
            Comparator.comparingLong(Outgoing::end)
                .thenComparing(Outgoing::scope)
                .thenComparingInt(Outgoing::order));
  }

  @Override
  public void processElement(StreamRecord<Outgoing> element) {
    Outgoing record = element.getValue();
    if (record.channel() == Outgoing.Channel.REJECTED) {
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
