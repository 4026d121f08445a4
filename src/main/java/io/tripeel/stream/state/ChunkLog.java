package io.tripeel.stream.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.util.function.ThrowingConsumer;

/**
 * Keyed state: for each time, a list of chunks. Every chunk is a RocksDB value of its own, because
 * a ListState is read whole and fails past 2 GiB.
 *
 * <p>The map {@code NAME-counts} goes from a time to its number of chunks, and {@code NAME-chunks}
 * from a time and an index from 0 to the bytes of a chunk.
 */
public final class ChunkLog {
  private final MapState<Long, Integer> counts;
  private final MapState<Tuple2<Long, Integer>, byte[]> chunks;

  public ChunkLog(RuntimeContext context, String name) {
    TypeInformation<Tuple2<Long, Integer>> place = Types.TUPLE(Types.LONG, Types.INT);
    counts = context.getMapState(new MapStateDescriptor<>(countsName(name), Types.LONG, Types.INT));
    chunks =
        context.getMapState(
            new MapStateDescriptor<>(name + "-chunks", place, TypeInformation.of(byte[].class)));
  }

  /** The name of a state that has an entry for every key with chunks. */
  public static String countsName(String name) {
    return name + "-counts";
  }

  public void append(long time, byte[] chunk) throws Exception {
    int count = count(time);
    chunks.put(Tuple2.of(time, count), chunk);
    counts.put(time, count + 1);
  }

  /** Visits the time's chunks one by one and returns how many there are. */
  public int forEach(long time, ThrowingConsumer<byte[], Exception> visitor) throws Exception {
    int count = count(time);
    for (int i = 0; i < count; i++) {
      visitor.accept(get(time, i));
    }
    return count;
  }

  public byte[] get(long time, int index) throws Exception {
    return chunks.get(Tuple2.of(time, index));
  }

  public void replace(long time, int index, byte[] chunk) throws Exception {
    chunks.put(Tuple2.of(time, index), chunk);
  }

  public void clear(long time) throws Exception {
    int count = count(time);
    for (int i = 0; i < count; i++) {
      chunks.remove(Tuple2.of(time, i));
    }
    if (count > 0) {
      counts.remove(time);
    }
  }

  /** The times that have chunks. */
  public List<Long> times() throws Exception {
    List<Long> times = new ArrayList<>();
    counts.keys().forEach(times::add);
    return times;
  }

  public int count(long time) throws Exception {
    return Objects.requireNonNullElse(counts.get(time), 0);
  }
}
