package io.tripeel.stream.operator;

import io.tripeel.alert.HotSpotTracker;
import io.tripeel.alert.WindowDigest;
import io.tripeel.alert.history.Digest;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.result.WindowResult;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.ScopeAlerts;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.DueChunk;
import io.tripeel.stream.state.FeedCounts;
import io.tripeel.stream.state.Panes;
import io.tripeel.stream.state.ScopeActivity;
import io.tripeel.stream.state.SideNetworks;
import io.tripeel.stream.state.StoredHistory;
import io.tripeel.window.Surroundings;
import io.tripeel.window.WindowRoom;
import io.tripeel.window.WindowRules;
import io.tripeel.window.WindowSums;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ChunkWriter;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Keeps a scope's open windows. It looks at the next to close as each step ends, and judges it when
 * it closes; both read the same {@link RunningWindow}. A closed window then goes to a miner, with
 * the standing edges and past actions around it. Alerts wait for no mining.
 *
 * <p>Events of another feed than the scope's are strays, and are rejected when their first window
 * closes. The second input comes to every subtask, and says where records may be missing.
 */
public class Judge extends AbstractStreamOperator<ScopeAlerts>
    implements TwoInputStreamOperator<DueChunk, FeedProgress, ScopeAlerts>,
        Triggerable<String, String> {
  private static final long serialVersionUID = 1L;

  // The namespaces of the timers. One for a look or a close is at the last millisecond it sees.
  private static final String LOOK = "look";
  private static final String CLOSE = "close";
  private static final String FORGET_LINKS = "forget-links";
  private static final String FORGET_HISTORY = "forget-history";

  /** Of a processing-time timer, followed by the end of the window to look at. */
  private static final String LOOK_AHEAD = "look-ahead:";

  /** Chunks from several shards come within this time, and share a look. */
  private static final long LOOK_AHEAD_MILLIS = 1_000;

  protected final JobSettings settings;
  private final WindowWork work;
  private final int maxMessageBytes;

  protected transient SideNetworks sides;
  protected transient JudgeOutput out;
  protected transient WindowRoom room;
  private transient Panes panes;
  private transient StoredHistory history;
  private transient ValueState<byte[]> activity;
  private transient Retractions strays;
  private transient ScopeCache cache;
  private transient RulesWatch rulesInForce;
  private transient InternalTimerService<String> timers;
  private transient Caveats caveats;
  private transient MissingRecords missing;

  public Judge(JobSettings settings, WindowWork work, int maxMessageBytes) {
    this.settings = settings;
    this.work = work;
    this.maxMessageBytes = maxMessageBytes;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    strays =
        Retractions.ofStrays(getRuntimeContext(), context.getOperatorStateStore(), maxMessageBytes);
  }

  @Override
  public void open() throws Exception {
    super.open();
    RuntimeContext runtime = getRuntimeContext();
    caveats = new Caveats(getMetricGroup());
    out =
        new JudgeOutput(output, caveats, alert -> rulesInForce.mark(alert, () -> feedOf(known())));
    room = work.room(getContainingTask().getEnvironment());
    panes = new Panes(runtime, this::windows);
    sides = new SideNetworks(runtime, settings);
    history = new StoredHistory(runtime);
    activity =
        runtime.getState(new ValueStateDescriptor<>("activity", TypeInformation.of(byte[].class)));
    cache =
        new ScopeCache(
            scope -> rulesInForce.tracker(scope, history),
            room.heap() / 8 / runtime.getTaskInfo().getNumberOfParallelSubtasks());
    rulesInForce = new RulesWatch(settings, runtime, getProcessingTimeService(), cache::close);
    timers = getInternalTimerService("judge", StringSerializer.INSTANCE, this);
    missing = new MissingRecords(caveats);
  }

  @Override
  public void processElement1(StreamRecord<DueChunk> element) throws Exception {
    DueChunk due = element.getValue();
    ChunkReader chunk = new ChunkReader(due.bytes());
    long first = chunk.steps.get(0).end;
    long open = windows().firstOpen(due.watermark());
    if (chunk.standing && first == Chunk.AT_ONCE) {
      sides.standing.apply(due.bytes());
      sides.standing.flush();
    } else if (chunk.standing) {
      long end = Math.max(open, windows().firstEnd(first - 1));
      sides.schedule(end, due.bytes());
      closeAt(end);
    } else {
      long pane = windows().paneOf(first - 1);
      panes.append(pane, due.bytes());
      cache.grow(due.scope());
      long last = windows().lastEnd(pane);
      for (long end = Math.max(open, windows().firstEnd(pane));
          end < last;
          end = windows().firstEnd(end)) {
        closeAt(end);
      }
      closeAt(last);
      scheduleLooks(due, chunk);
    }
  }

  /** Events that missed the look at their own step count for the next. */
  private void scheduleLooks(DueChunk due, ChunkReader chunk) {
    if (settings.lookStep() == 0) {
      return;
    }
    for (ChunkReader.Step step : chunk.steps) {
      long end =
          step.end - 1 > due.watermark()
              ? step.end
              : windows().stepEnd(due.watermark() + 1, settings.lookStep());
      if (!windows().isEnd(end)) {
        timers.registerEventTimeTimer(LOOK, end - 1);
      }
    }
    if (due.ahead()) {
      long time = timers.currentProcessingTime() / LOOK_AHEAD_MILLIS + 1;
      long last = chunk.steps.get(chunk.steps.size() - 1).end;
      timers.registerProcessingTimeTimer(LOOK_AHEAD + last, time * LOOK_AHEAD_MILLIS);
    }
  }

  protected final void closeAt(long end) {
    timers.registerEventTimeTimer(CLOSE, end - 1);
  }

  @Override
  public void processElement2(StreamRecord<FeedProgress> element) {
    missing.add(element.getValue());
  }

  @Override
  public void onEventTime(InternalTimer<String, String> timer) throws Exception {
    String scope = timer.getKey();
    long time = timer.getTimestamp();
    switch (timer.getNamespace()) {
      case LOOK -> look(scope, time + 1);
      case CLOSE -> closeWindow(scope, time + 1);
      case FORGET_LINKS -> {
        ScopeActivity known = known();
        if (known.lastActive() + sides.silence() <= time) {
          sides.forget(time, feedOf(known));
          activity.clear();
        }
      }
      default -> {
        if (!inputEnded() && tracker(scope).lastEnd() + Silence.ofHistory(windows()) <= time) {
          history.clear();
          cache.drop(scope);
        }
      }
    }
  }

  @Override
  public void onProcessingTime(InternalTimer<String, String> timer) throws Exception {
    long stepEnd = Long.parseLong(timer.getNamespace().substring(LOOK_AHEAD.length()));
    if (windows().firstEnd(stepEnd - 1) - 1 > timers.currentWatermark()
        && timers.currentWatermark() != Long.MIN_VALUE) {
      look(timer.getKey(), stepEnd);
    }
  }

  private void look(String scope, long asOf) throws Exception {
    ScopeCache.Cached cached = cache.get(scope);
    ScopeActivity known = known();
    RunningWindow running =
        cached.windows.computeIfAbsent(windows().firstEnd(asOf - 1), end -> start(end, known));
    Window window = windows().endingAt(running.end);
    if (running.advance(asOf, known.feeds(), ids -> cached.tracker.watch(window, ids))
        && !caveats.isUnsettled(window)) {
      WindowRules rules = new WindowRules(running.sums(), settings.query());
      Digest soFar = WindowDigest.of(rules, sides.around(running.sums(), running.end));
      out.alerts(scope, running.asOf(), cached.tracker.look(window, running.asOf(), soFar));
    }
  }

  private RunningWindow start(long end, ScopeActivity known) {
    return new RunningWindow(end, settings, room, panes, feedOf(known));
  }

  /** Closes the scope's window with this end, which may have had no events. */
  protected void closeWindow(String scope, long end) throws Exception {
    ScopeCache.Cached cached = cache.get(scope);
    ScopeActivity known = known();
    boolean changed = sides.apply(end);
    RunningWindow begun = cached.windows.remove(end);
    try (RunningWindow running = begun != null ? begun : start(end, known)) {
      running.advance(end, known.feeds(), null);
      known.feeds().addAll(running.newer());
      if (running.hasEvents()) {
        judge(scope, running);
      } else if (!inputEnded()
          && cached.tracker.wantsEmptyWindows()
          && !caveats.isUnsettled(windows().endingAt(end))) {
        judgeEmpty(scope, end, running.sums().feed);
      }
      passOn(scope, running);
      if (changed || running.hasEvents()) {
        sides.sweep(end, running.sums().feed);
        remember(new ScopeActivity(end, known.feeds()));
      }
    }
    missing.closed(scope);
    awaitSilence(scope, end);
  }

  private void judge(String scope, RunningWindow running) throws Exception {
    long end = running.end;
    if (sides.actions.expiry() > 0) {
      Consumer<byte[]> past = running::add;
      Consumer<byte[]> both = past.andThen(bytes -> toMiner(scope, end, bytes));
      panes.forEach(
          end,
          (pane, index, fresh) -> {
            ChunkReader chunk = new ChunkReader(panes.get(pane, index));
            if (chunk.suits(running.sums().feed)) {
              sides.actions.recall(chunk, windows(), end, both);
            }
          });
    }
    String tooLarge = running.tooLarge();
    if (tooLarge == null) {
      judge(scope, end, running.sums());
    } else {
      giveUp(scope, end, running.sums().feed, running.events(), tooLarge);
    }
  }

  /** A window that cannot be summed is not judged. Its miner says so, if it has one. */
  protected final void giveUp(String scope, long end, FeedKind feed, long events, String why) {
    if (!settings.mines()) {
      out.records(List.of(bare(scope, end, feed, events, List.of("it was not judged: " + why))));
    }
  }

  private WindowResult bare(
      String scope, long end, FeedKind feed, long events, List<String> notes) {
    return new WindowResult(
        scope, windows().endingAt(end), feed.toString(), events, 0, 0, 0, List.of(), notes, null);
  }

  /** Judges a closed window, and sends its miner the standing edges around it. */
  protected final void judge(String scope, long end, WindowSums sums) throws Exception {
    Window window = windows().endingAt(end);
    WindowRules rules = new WindowRules(sums, settings.query());
    Map<EdgeKind, Surroundings> around = sides.around(sums, end);
    Digest digest = WindowDigest.of(rules, around);
    HotSpotTracker tracker = tracker(scope);
    out.verdict(
        scope,
        end,
        caveats.isUnsettled(window)
            ? new HotSpotTracker.Verdict(0, null, List.of())
            : mayLackRecords(scope, end, sums.events())
                ? tracker.closePartial(window, digest)
                : tracker.close(window, digest));
    if (settings.mines()) {
      around
          .values()
          .forEach(side -> side.pack(settings.query(), end, bytes -> toMiner(scope, end, bytes)));
    } else {
      out.records(List.of(WindowReport.unmined(scope, window, rules)));
    }
  }

  /** A window without events gets a record only if that is a surprise. */
  private void judgeEmpty(String scope, long end, FeedKind feed) {
    Window window = windows().endingAt(end);
    HotSpotTracker.Verdict verdict =
        mayLackRecords(scope, end, 0)
            ? tracker(scope).closePartial(window, Digest.empty(feed))
            : tracker(scope).closeEmpty(window);
    if (verdict.score() > 0) {
      out.verdict(scope, end, verdict);
      out.records(List.of(bare(scope, end, feed, 0, List.of())));
    } else {
      out.alerts(scope, end, verdict.alerts());
    }
  }

  private boolean mayLackRecords(String scope, long end, long events) {
    Window window = windows().endingAt(end);
    return missing.mayLack(scope, window, rulesInForce.leadInFiles(scope, end), events);
  }

  /** Sends a closed window's chunks to its miner, rejects its strays, and releases its panes. */
  private void passOn(String scope, RunningWindow running) throws Exception {
    FeedKind feed = running.sums().feed;
    if (running.hasEvents() && !running.newer().has(feed)) {
      // Side edges alone do not tell the feed.
      toMiner(scope, running.end, new ChunkWriter(feed, false).take());
    }
    panes.forEach(
        running.end,
        (pane, index, fresh) -> {
          byte[] bytes = panes.get(pane, index);
          ChunkReader chunk = new ChunkReader(bytes);
          if (chunk.suits(feed) && !chunk.steps.isEmpty()) {
            toMiner(scope, running.end, bytes);
          } else if (!chunk.suits(feed) && fresh) {
            strays.reject(chunk, end -> whyStray(scope, chunk.feed, feed, end), out::rejected);
            panes.blank(pane, index);
          }
        });
    panes.release(running.end);
  }

  protected final void toMiner(String scope, long end, byte[] chunk) {
    if (settings.mines()) {
      out.toMiner(scope, end, chunk);
    }
  }

  private String whyStray(String scope, FeedKind own, FeedKind feed, long stepEnd) {
    return "it is of the %s feed, and the scope %s holds %s%s; give each feed a scope of its own, or choose with --feed"
        .formatted(
            own,
            MalformedRecordException.quote(scope),
            feed,
            windows().all() ? "" : " at its time, just before " + Instant.ofEpochMilli(stepEnd));
  }

  /** Stores what is known of the scope, and puts off forgetting it. */
  protected final void remember(ScopeActivity known) throws Exception {
    activity.update(known.encode());
    if (!windows().all()) {
      timers.registerEventTimeTimer(
          FORGET_LINKS, Silence.over(known.lastActive(), sides.silence()));
    }
  }

  /** Sets the timers for what happens if no event follows the window with this end. */
  protected final void awaitSilence(String scope, long end) {
    if (!windows().all() && !inputEnded()) {
      if (tracker(scope).wantsEmptyWindows()) {
        closeAt(windows().firstEnd(end));
      }
      forgetHistoryAfter(end);
    }
  }

  protected final void forgetHistoryAfter(long end) {
    timers.registerEventTimeTimer(FORGET_HISTORY, Silence.over(end, Silence.ofHistory(windows())));
  }

  /** The end of a file is no silence: a live job that had read the same would still be waiting. */
  private boolean inputEnded() {
    return timers.currentWatermark() == Long.MAX_VALUE;
  }

  /** The windows of the current key. */
  private Windows windows() {
    return settings.windows().of((String) getCurrentKey());
  }

  protected final HotSpotTracker tracker(String scope) {
    return cache.get(scope).tracker;
  }

  protected final ScopeActivity known() throws Exception {
    return ScopeActivity.decode(activity.value());
  }

  private FeedKind feedOf(ScopeActivity known) {
    return RunningWindow.feedOf(settings, known.feeds(), new FeedCounts());
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    strays.snapshot();
  }

  @Override
  public void close() throws Exception {
    if (cache != null) {
      cache.close();
    }
    super.close();
  }
}
