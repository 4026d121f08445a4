package io.tripeel.stream.operator;

import io.tripeel.feed.Edge;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.ChunkLog;
import io.tripeel.stream.state.ChunkReader;
import io.tripeel.stream.state.ChunkWriter;
import io.tripeel.stream.state.FeedCounts;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.TimerService;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stored pane into steps of event time, for early looks. Events are stored once, by pane, so
 * the step may change at a restart.
 *
 * <p>All steps of a pane that the watermark has passed are cut in one go. A replay or a backlog
 * therefore reads each pane once for all its steps.
 */
final class StepCutter {
  /** After this much of a pane the steps' chunks are sent, full or not, to bound the heap. */
  private static final int MAX_BUFFERED_BYTES = 4 << 20;

  private final ChunkLog panes;
  private final Windows windows;
  private final long step;

  /** For each pane, the time before which its events have been sent. */
  private final MapState<Long, Long> sent;

  /** Creates a cutter for steps of so many milliseconds. With 0 it sends nothing. */
  StepCutter(RuntimeContext context, ChunkLog panes, Windows windows, long step) {
    this.panes = panes;
    this.windows = windows;
    this.step = step;
    sent = context.getMapState(new MapStateDescriptor<>("steps-sent", Types.LONG, Types.LONG));
  }

  private long endOfStep(long time) {
    return time - Math.floorMod(time, step) + step;
  }

  /** Sets a timer for the first step of a new chunk that has not ended yet. */
  void schedule(Chunk chunk, TimerService timers) {
    if (step > 0) {
      ChunkReader header = new ChunkReader(chunk.bytes());
      long end = endOfStep(Math.max(header.earliest, chunk.watermark() + 1));
      if (end - step <= header.latest) {
        timers.registerEventTimeTimer(end - 1);
      }
    }
  }

  /**
   * Sends the step that ends at a time and the later ones of its pane that have ended too, and sets
   * a timer for the next one with events.
   *
   * @param feedOf the scope's feed, given the events of a step
   */
  void send(
      String scope,
      long end,
      TimerService timers,
      Function<FeedCounts, FeedKind> feedOf,
      Consumer<OutputRecord> out)
      throws Exception {
    if (step == 0) {
      return;
    }
    long pane = windows.paneOf(end - 1);
    long passed = Math.min(timers.currentWatermark(), pane + windows.pane() - 1) + 1;
    long firstEnd = endOfStep(end - 1);
    if (firstEnd > passed) {
      timers.registerEventTimeTimer(firstEnd - 1); // The timer is from before the step changed.
      return;
    }
    long from = Objects.requireNonNullElse(sent.get(pane), pane);
    Cut cut = new Cut(scope, from, endOfStep(passed) - step, firstEnd, out);
    if (from < cut.upTo && panes.forEach(pane, cut::count) > 0) {
      cut.steps.values().forEach(due -> due.open(feedOf.apply(due.feeds)));
      panes.forEach(pane, cut::copy);
      cut.flush();
      sent.put(pane, cut.upTo);
      if (cut.next != Long.MAX_VALUE) {
        timers.registerEventTimeTimer(endOfStep(cut.next) - 1);
      }
    }
  }

  void forget(long pane) throws Exception {
    sent.remove(pane);
  }

  /** One step's events on their way out. */
  private static final class DueStep {
    final long end;
    final FeedCounts feeds = new FeedCounts();
    FeedKind feed = FeedKind.neutral();
    ChunkWriter writer = new ChunkWriter(null);
    int chunksSent;

    DueStep(long end) {
      this.end = end;
    }

    void open(FeedKind scopeFeed) {
      feed = scopeFeed;
      writer = new ChunkWriter(feed);
    }
  }

  /** Two passes over the events of a span of time: one to tell each step's feed, one to copy. */
  private final class Cut {
    final NavigableMap<Long, DueStep> steps = new TreeMap<>();
    final long upTo;

    /** No event after the span is earlier than this. */
    long next = Long.MAX_VALUE;

    private final String scope;
    private final long from;

    /** Events before this step have missed their own, and go with it. */
    private final long firstEnd;

    private final Consumer<OutputRecord> out;
    private @Nullable DueStep last;
    private @Nullable ChunkWriter eventWriter;
    private int bufferedBytes;

    Cut(String scope, long from, long upTo, long firstEnd, Consumer<OutputRecord> out) {
      this.scope = scope;
      this.from = from;
      this.upTo = upTo;
      this.firstEnd = firstEnd;
      this.out = out;
    }

    private boolean overlaps(ChunkReader chunk) {
      return chunk.latest >= from && chunk.earliest < upTo;
    }

    private @Nullable DueStep stepOf(long time) {
      if (time < from || time >= upTo) {
        return null;
      } else if (last == null || time >= last.end || time < last.end - step) {
        last = steps.computeIfAbsent(Math.max(firstEnd, endOfStep(time)), DueStep::new);
      }
      return last;
    }

    void count(byte[] bytes) {
      ChunkReader chunk = new ChunkReader(bytes);
      if (chunk.latest >= upTo) {
        next = Math.min(next, Math.max(chunk.earliest, upTo));
      }
      if (overlaps(chunk)) {
        chunk.forEachEvent(
            (time, source, line) -> {
              DueStep due = stepOf(time);
              if (due != null && !chunk.anyFeed) {
                due.feeds.add(chunk.feed, 1);
              }
            });
      }
    }

    void copy(byte[] bytes) {
      ChunkReader chunk = new ChunkReader(bytes);
      if (!overlaps(chunk)) {
        return;
      }
      chunk.forEach(
          (time, source, line) -> startEvent(chunk, time),
          (kind, source, target, weight, time) -> {
            if (eventWriter != null) {
              eventWriter.add(new Edge(kind, source, target, weight));
            }
          });
      bufferedBytes += bytes.length;
      if (bufferedBytes > MAX_BUFFERED_BYTES) {
        flush();
      }
    }

    private void startEvent(ChunkReader chunk, long time) {
      DueStep due = stepOf(time);
      eventWriter = null;
      if (due != null && chunk.suits(due.feed)) {
        if (due.writer.isFull()) {
          flush(due);
        }
        due.writer.event(time);
        eventWriter = due.writer;
      }
    }

    void flush() {
      steps.values().forEach(this::flush);
      bufferedBytes = 0;
    }

    private void flush(DueStep due) {
      if (!due.writer.isEmpty()) {
        out.accept(
            new OutputRecord(
                Channel.STEPS, "", due.writer.take(), scope, due.end, due.chunksSent++));
      }
    }
  }
}
