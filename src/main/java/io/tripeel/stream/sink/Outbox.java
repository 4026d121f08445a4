package io.tripeel.stream.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.apache.flink.api.common.state.MapState;

/**
 * A queue of records in Flink state. Records are numbered without gaps, and the queue holds those
 * from {@link #head} up to, but not including, {@link #tail}.
 *
 * <p>The state maps each number to these bytes:
 *
 * <pre>
 * 1 byte    the version, 1
 * 1 byte    the channel: 0 subgraphs, 1 alerts, 2 rejected
 * 4 bytes   the key's length, big-endian
 * ...       the key, in UTF-8
 * the rest  the value
 * </pre>
 */
final class Outbox {
  private static final byte VERSION = 1;
  private static final List<Channel> CHANNELS =
      List.of(Channel.SUBGRAPHS, Channel.ALERTS, Channel.REJECTED);

  /** A record as Kafka gets it. */
  @SuppressWarnings("ArrayRecordComponent")
  record OutboxEntry(Channel channel, byte[] key, byte[] value) {}

  private final MapState<Long, byte[]> state;
  private long head;
  private long tail;

  /** Opens the queue that the state holds, which starts at 0 if the state is empty. */
  Outbox(MapState<Long, byte[]> state) throws Exception {
    this.state = state;
    LongSummaryStatistics numbers = new LongSummaryStatistics();
    state.keys().forEach(numbers::accept);
    if (numbers.getCount() > 0) {
      head = numbers.getMin();
      tail = numbers.getMax() + 1;
    }
  }

  long head() {
    return head;
  }

  long tail() {
    return tail;
  }

  void add(OutputRecord record) throws Exception {
    byte[] key = record.key().getBytes(UTF_8);
    ByteBuffer out = ByteBuffer.allocate(2 + Integer.BYTES + key.length + record.value().length);
    out.put(VERSION).put((byte) CHANNELS.indexOf(record.channel()));
    state.put(tail++, out.putInt(key.length).put(key).put(record.value()).array());
  }

  OutboxEntry get(long number) throws Exception {
    ByteBuffer in = ByteBuffer.wrap(state.get(number));
    byte version = in.get();
    if (version != VERSION) {
      throw new IOException(
          "an unpublished record of version " + version + " needs a newer Tripeel");
    }
    Channel channel = CHANNELS.get(in.get());
    byte[] key = new byte[in.getInt()];
    byte[] value = new byte[in.get(key).remaining()];
    in.get(value);
    return new OutboxEntry(channel, key, value);
  }

  /** Removes the records whose numbers are below {@code end}, and returns how many. */
  long removeBefore(long end) throws Exception {
    long first = head;
    while (head < Math.min(end, tail)) {
      state.remove(head++);
    }
    return head - first;
  }
}
