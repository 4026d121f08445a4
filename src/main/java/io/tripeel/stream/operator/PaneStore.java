package io.tripeel.stream.operator;

import io.tripeel.feed.Event;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.ChunkLog;
import io.tripeel.stream.state.StandingNetwork;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Keeps one shard of a scope's edges, by pane, and sends them to the miner when a window closes.
 *
 * <p>A window's timer is at its last millisecond. Changes to the standing networks wait for a timer
 * one millisecond before the first window that they count for. Windows end on whole seconds, so the
 * two kinds never meet.
 */
public final class PaneStore extends KeyedProcessFunction<Tuple2<String, Integer>, Chunk, Chunk> {
  private static final long serialVersionUID = 1L;

  /** When changes without a time are due: before every window. */
  private static final long AT_ONCE = Long.MIN_VALUE + 1;

  private final Windows windows;
  private final long standingExpiry;
  private transient ChunkLog panes;
  private transient ChunkLog changes;
  private transient StandingNetwork standing;

  public PaneStore(Windows windows, long standingExpiry) {
    this.windows = windows;
    this.standingExpiry = standingExpiry;
  }

  public static Tuple2<String, Integer> keyOf(Chunk chunk) {
    return Tuple2.of(chunk.scope(), chunk.shard() == Chunk.STANDING ? 0 : chunk.shard());
  }

  @Override
  public void open(OpenContext context) {
    panes = new ChunkLog(getRuntimeContext(), "panes");
    changes = new ChunkLog(getRuntimeContext(), "standing-changes");
    standing = new StandingNetwork(getRuntimeContext(), standingExpiry);
  }

  @Override
  public void processElement(Chunk chunk, Context context, Collector<Chunk> out) throws Exception {
    long pane = chunk.time();
    if (chunk.shard() == Chunk.STANDING) {
      long due = pane == Event.NO_TIME ? AT_ONCE : windows.firstEnd(pane) - 2;
      changes.append(due, chunk.bytes());
      context.timerService().registerEventTimeTimer(due);
      return;
    }
    panes.append(pane, chunk.bytes());
    long first = windows.firstEnd(pane);
    for (long end = windows.lastEnd(pane);
        end >= first && end - 1 > chunk.watermark();
        end -= windows.slide()) {
      context.timerService().registerEventTimeTimer(end - 1);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Chunk> out) throws Exception {
    if (changes.forEach(time, standing::apply) > 0) {
      changes.clear(time);
      return;
    }
    long end = time + 1;
    Tuple2<String, Integer> key = context.getCurrentKey();
    Consumer<byte[]> send = bytes -> out.collect(new Chunk(key.f0, key.f1, end, time, bytes));
    for (long pane = end - windows.size(); pane < end; pane += windows.pane()) {
      if (panes.forEach(pane, send::accept) > 0 && windows.lastEnd(pane) == end) {
        panes.clear(pane);
      }
    }
    if (key.f1 == 0) {
      standing.packAsOf(end, send);
    }
  }
}
