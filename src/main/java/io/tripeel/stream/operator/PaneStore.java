package io.tripeel.stream.operator;

import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.ActionHistory;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.ChunkLog;
import io.tripeel.stream.state.ChunkReader;
import io.tripeel.stream.state.ChunkWriter;
import io.tripeel.stream.state.FeedCounts;
import io.tripeel.stream.state.ScopeActivity;
import io.tripeel.stream.state.StandingNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * Keeps a scope's edges by pane. It sends a window's to the miner when the window closes, and a
 * step's to the alert operator when the step ends.
 *
 * <p>A scope has one feed: the one that is configured, or else the one with the most events up to
 * the window's end. Events of another feed are strays, and are rejected when their first window
 * closes. That depends on the events' times alone, and not on their order of arrival.
 *
 * <p>Windows and steps end on whole seconds, so three kinds of timer never meet:
 *
 * <pre>
 * end - 1  a step ends or a window closes
 * end - 2  changes to the standing networks take effect, for the window that closes next
 * end - 3  a silent scope gives up its state
 * </pre>
 */
public final class PaneStore extends KeyedProcessFunction<Tuple2<String, Integer>, Chunk, Chunk>
    implements CheckpointedFunction {
  public static final OutputTag<OutputRecord> STEPS =
      new OutputTag<>("steps", Types.POJO(OutputRecord.class));
  public static final OutputTag<OutputRecord> STRAYS =
      new OutputTag<>("strays", Types.POJO(OutputRecord.class));

  private static final long serialVersionUID = 1L;

  /** When changes without a time are due: before every window. */
  private static final long AT_ONCE = Long.MIN_VALUE + 1;

  /** Longer than any holiday, and by then all follows have expired. */
  private static final long SILENCE = Duration.ofDays(30).toMillis();

  private final JobSettings settings;
  private final Windows windows;
  private final int maxMessageBytes;

  private transient ChunkLog panes;
  private transient ChunkLog changes;
  private transient StandingNetwork standing;
  private transient ActionHistory actions;
  private transient StepCutter steps;
  private transient StrayRecords strays;
  private transient ValueState<byte[]> activity;

  /** For a pane that later windows share, how many of its chunks have been checked for strays. */
  private transient MapState<Long, Integer> checked;

  public PaneStore(JobSettings settings, int maxMessageBytes) {
    this.settings = settings;
    this.windows = settings.windows();
    this.maxMessageBytes = maxMessageBytes;
  }

  /**
   * Version 1 spread a scope over keys with numbers up to 63. Those drain as their windows close.
   */
  public static Tuple2<String, Integer> keyOf(Chunk chunk) {
    return Tuple2.of(chunk.scope(), 0);
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    strays =
        new StrayRecords(getRuntimeContext(), context.getOperatorStateStore(), maxMessageBytes);
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    strays.snapshot();
  }

  @Override
  @SuppressWarnings("NullAway.Init") // Flink calls initializeState first.
  public void open(OpenContext context) {
    RuntimeContext runtime = getRuntimeContext();
    panes = new ChunkLog(runtime, "panes");
    changes = new ChunkLog(runtime, "standing-changes");
    standing = new StandingNetwork(runtime, settings.standingExpiry(), settings.feed());
    actions = new ActionHistory(runtime, windows, settings.feed().links());
    steps = new StepCutter(runtime, panes, windows, settings.lookStep());
    activity =
        runtime.getState(new ValueStateDescriptor<>("activity", TypeInformation.of(byte[].class)));
    checked = runtime.getMapState(new MapStateDescriptor<>("panes-checked", Types.LONG, Types.INT));
  }

  @Override
  public void processElement(Chunk chunk, Context context, Collector<Chunk> out) throws Exception {
    TimerService timers = context.timerService();
    long pane = chunk.time();
    if (chunk.standing()) {
      long due = pane == Event.NO_TIME ? AT_ONCE : windows.firstEnd(pane) - 2;
      changes.append(due, chunk.bytes());
      timers.registerEventTimeTimer(due);
      if (due <= chunk.watermark()) {
        // Old changes that come now are no sign of silence.
        storeActivity(ScopeActivity.decode(activity.value()), chunk.watermark(), timers);
      }
      return;
    }
    panes.append(pane, chunk.bytes());
    steps.schedule(chunk, timers);
    long first = windows.firstEnd(pane);
    for (long end = windows.lastEnd(pane);
        end >= first && end - 1 > chunk.watermark();
        end -= windows.slide()) {
      timers.registerEventTimeTimer(end - 1);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Chunk> out) throws Exception {
    TimerService timers = context.timerService();
    String scope = context.getCurrentKey().f0;
    ScopeActivity known = ScopeActivity.decode(activity.value());
    if (changes.forEach(time, standing::apply) > 0) {
      changes.clear(time);
      if (time != AT_ONCE) {
        storeActivity(known, time, timers);
      }
    } else if (time == known.forgetAt()) {
      standing.shrink(time, feedOf(known, new FeedCounts()));
      actions.clear();
      activity.clear();
    } else {
      steps.send(
          scope,
          time + 1,
          timers,
          step -> feedOf(known, step),
          step -> context.output(STEPS, step));
      if (windows.isEnd(time + 1)) {
        closeWindow(scope, time + 1, known, context, out);
        storeActivity(known, time, timers);
      }
    }
  }

  private FeedKind feedOf(ScopeActivity known, FeedCounts newer) {
    FeedKind configured = settings.feed().feed();
    return configured != null ? configured : known.feeds().leaderWith(newer);
  }

  private void closeWindow(
      String scope, long end, ScopeActivity known, OnTimerContext context, Collector<Chunk> out)
      throws Exception {
    List<StoredPane> stored = panesOf(end);
    FeedCounts newer = new FeedCounts();
    for (StoredPane pane : stored) {
      for (int i = pane.checked(); i < pane.chunks(); i++) {
        newer.add(new ChunkReader(panes.get(pane.start(), i)));
      }
    }
    FeedKind feed = feedOf(known, newer);
    known.feeds().addAll(newer);

    Consumer<byte[]> send = bytes -> out.collect(new Chunk(scope, false, end, end - 1, bytes));
    boolean anySent = false;
    for (StoredPane pane : stored) {
      for (int i = 0; i < pane.chunks(); i++) {
        byte[] bytes = panes.get(pane.start(), i);
        ChunkReader chunk = new ChunkReader(bytes);
        if (chunk.suits(feed) && !chunk.isEmpty()) {
          send.accept(bytes);
          actions.recall(chunk, end, send);
          anySent = true;
        } else if (!chunk.suits(feed) && i >= pane.checked()) {
          strays.reject(chunk, scope, feed, stray -> context.output(STRAYS, stray));
          panes.replace(pane.start(), i, new ChunkWriter(null).take());
        }
      }
      release(pane, end);
    }
    if (anySent) {
      if (!newer.has(feed)) {
        send.accept(new ChunkWriter(feed).take()); // Side edges alone do not tell the feed.
      }
      standing.packAsOf(end, feed, send);
      actions.sweep(end);
    }
  }

  private record StoredPane(long start, int chunks, int checked) {}

  private List<StoredPane> panesOf(long end) throws Exception {
    List<StoredPane> stored = new ArrayList<>();
    for (long pane = end - windows.size(); pane < end; pane += windows.pane()) {
      int chunks = panes.count(pane);
      if (chunks > 0) {
        stored.add(new StoredPane(pane, chunks, Objects.requireNonNullElse(checked.get(pane), 0)));
      }
    }
    return stored;
  }

  /** Drops a pane after its last window, and otherwise notes that its chunks have been checked. */
  private void release(StoredPane pane, long end) throws Exception {
    if (windows.lastEnd(pane.start()) == end) {
      panes.clear(pane.start());
      checked.remove(pane.start());
      steps.forget(pane.start());
    } else if (pane.checked() < pane.chunks()) {
      checked.put(pane.start(), pane.chunks());
    }
  }

  /**
   * Stores what is known of the scope, which was active at the time, and puts off forgetting it.
   */
  private void storeActivity(ScopeActivity known, long time, TimerService timers) throws Exception {
    long forgetAt = known.forgetAt();
    if (!windows.all()) {
      long expiry = settings.standingExpiry() == Long.MAX_VALUE ? 0 : settings.standingExpiry();
      long silentAt = time + windows.size() + Math.max(expiry, actions.expiry()) + SILENCE;
      forgetAt = Math.max(forgetAt, silentAt - Math.floorMod(silentAt, 1000) - 3);
    }
    if (forgetAt != known.forgetAt()) {
      timers.deleteEventTimeTimer(known.forgetAt());
      timers.registerEventTimeTimer(forgetAt);
    }
    activity.update(new ScopeActivity(forgetAt, known.feeds()).encode());
  }
}
