package io.tripeel.stream.operator;

import io.tripeel.alert.HotSpotTracker;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.History;
import io.tripeel.alert.history.ScopeState;
import io.tripeel.result.Alert;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.Windows;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Puts one scope's results in time order, scores its windows and follows its hot spots. Windows are
 * mined in parallel and arrive in any order, so each waits in state until the watermark says that
 * it is next.
 *
 * <p>A window's or a step's timer is at its last millisecond, and both end on whole seconds. A
 * timer on a whole second asks whether the scope has been silent for long enough to be forgotten.
 */
public final class AlertOperator extends AbstractStreamOperator<OutputRecord>
    implements OneInputStreamOperator<OutputRecord, OutputRecord>,
        Triggerable<String, VoidNamespace> {
  private static final long serialVersionUID = 1L;

  /** A history is dropped after this much silence, or eight windows if those are longer. */
  private static final long SILENCE_KEPT = Duration.ofDays(90).toMillis();

  private static final String HISTORY = "history";

  private final JobSettings settings;
  private final Windows windows;
  private final WindowWork work;
  private final int maxMessageBytes;

  /** From a window's end and a record's place in it to the record's key and JSON. */
  private transient MapState<Tuple2<Long, Integer>, Tuple2<String, byte[]>> results;

  private transient MapState<Long, byte[]> digests;
  private transient MapState<String, byte[]> history;
  private transient StepLog steps;
  private transient EarlyLooks looks;
  private transient InternalTimerService<VoidNamespace> timers;

  public AlertOperator(JobSettings settings, WindowWork work, int maxMessageBytes) {
    this.settings = settings;
    this.windows = settings.windows();
    this.work = work;
    this.maxMessageBytes = maxMessageBytes;
  }

  @Override
  public void open() throws Exception {
    super.open();
    TypeInformation<byte[]> bytes = TypeInformation.of(byte[].class);
    TypeInformation<Tuple2<Long, Integer>> place = Types.TUPLE(Types.LONG, Types.INT);
    TypeInformation<Tuple2<String, byte[]>> message = Types.TUPLE(Types.STRING, bytes);
    results = getRuntimeContext().getMapState(new MapStateDescriptor<>("results", place, message));
    digests =
        getRuntimeContext().getMapState(new MapStateDescriptor<>("digests", Types.LONG, bytes));
    history =
        getRuntimeContext().getMapState(new MapStateDescriptor<>(HISTORY, Types.STRING, bytes));
    steps = new StepLog(getRuntimeContext(), this);
    looks = new EarlyLooks(steps, windows, work);
    // The name is that of a process function's timers, which version 1 had here.
    timers = getInternalTimerService("user-timers", VoidNamespaceSerializer.INSTANCE, this);
    setTimersOfVersionOne();
  }

  /**
   * Version 1 set no timers for silence, so a scope that has had no event since would have none.
   */
  private void setTimersOfVersionOne() {
    List<String> scopes;
    try (Stream<String> keys =
        this.<String>getKeyedStateBackend().getKeys(HISTORY, VoidNamespace.INSTANCE)) {
      scopes = keys.toList();
    }
    for (String scope : scopes) {
      setCurrentKey(scope);
      if (ScopeState.isOfVersionOne(new StoredHistory(history))) {
        HotSpotTracker tracker = tracker(scope);
        awaitSilence(tracker, tracker.lastEnd() + windows.size() - windows.slide());
      }
    }
  }

  @Override
  public void processElement(StreamRecord<OutputRecord> element) throws Exception {
    OutputRecord record = element.getValue();
    if (record.channel() == Channel.STEPS) {
      if (!looks.add(record.end(), record.value())) {
        return;
      }
    } else if (record.channel() == Channel.DIGESTS) {
      digests.put(record.end(), record.value());
    } else {
      results.put(Tuple2.of(record.end(), record.order()), Tuple2.of(record.key(), record.value()));
    }
    timers.registerEventTimeTimer(VoidNamespace.INSTANCE, record.end() - 1);
  }

  /** Flink calls this before it takes the keyed state. */
  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    steps.flush();
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    String scope = timer.getKey();
    long end = timer.getTimestamp() + 1;
    if (windows.isEnd(end)) {
      close(scope, end);
    } else if (end % 1000 == 0) {
      emit(looks.look(scope, end, () -> tracker(scope)), scope, end, 0);
    } else if (!inputEnded() && tracker(scope).lastEnd() + silenceKept() < end) {
      history.clear();
    }
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
    throw new IllegalStateException("alerts set no timers in processing time");
  }

  private void close(String scope, long end) throws Exception {
    HotSpotTracker loaded = looks.close(scope, end);
    HotSpotTracker tracker = loaded != null ? loaded : tracker(scope);
    // A window that was set aside has a record and no digest, and changes no hot spot.
    byte[] digest = digests.get(end);
    HotSpotTracker.Verdict verdict = null;
    if (digest != null) {
      digests.remove(end);
      verdict =
          inputEnded()
              ? tracker.closePartial(windows.endingAt(end), Digest.unpack(digest))
              : tracker.close(windows.endingAt(end), Digest.unpack(digest));
    }
    int order = 0;
    for (Tuple2<String, byte[]> result;
        (result = results.get(Tuple2.of(end, order))) != null;
        order++) {
      OutputRecord record =
          new OutputRecord(Channel.SUBGRAPHS, result.f0, result.f1, scope, end, order);
      // The window's own record is the first.
      emit(
          verdict != null && order == 0
              ? record.withScore(verdict.score(), maxMessageBytes)
              : record);
      results.remove(Tuple2.of(end, order));
    }
    if (verdict != null) {
      emit(verdict.alerts(), scope, end, order);
    }
    if (order > 0) {
      awaitSilence(tracker, end);
    } else if (!inputEnded() && tracker.wantsEmptyWindows()) {
      emit(tracker.closeEmpty(windows.endingAt(end)).alerts(), scope, end, 0);
      awaitSilence(tracker, end);
    }
  }

  /** Sets the timers that close hot spots and drop the history if nothing follows this window. */
  private void awaitSilence(HotSpotTracker tracker, long end) {
    if (windows.all()) {
      return;
    }
    if (tracker.wantsEmptyWindows()) {
      timers.registerEventTimeTimer(VoidNamespace.INSTANCE, end + windows.slide() - 1);
    }
    // Rounded up, so that many windows share one timer.
    long expiry = end + silenceKept() + SILENCE_KEPT / 3;
    timers.registerEventTimeTimer(
        VoidNamespace.INSTANCE, expiry - Math.floorMod(expiry, SILENCE_KEPT / 3));
  }

  private long silenceKept() {
    return Math.max(SILENCE_KEPT, 8 * windows.size());
  }

  /** The end of a file is no silence: a live job that had read the same would still be waiting. */
  private boolean inputEnded() {
    return timers.currentWatermark() == Long.MAX_VALUE;
  }

  private HotSpotTracker tracker(String scope) {
    return new HotSpotTracker(
        settings.alerts(), settings.feed(), scope, new StoredHistory(history));
  }

  private void emit(List<Alert> alerts, String scope, long end, int firstOrder) {
    for (int i = 0; i < alerts.size(); i++) {
      emit(
          OutputRecord.of(
              Channel.ALERTS, alerts.get(i), scope, end, firstOrder + i, maxMessageBytes));
    }
  }

  private void emit(OutputRecord record) {
    output.collect(new StreamRecord<>(record, record.end() - 1));
  }

  private record StoredHistory(MapState<String, byte[]> state) implements History {
    @Override
    public byte @Nullable [] get(String key) {
      try {
        return state.get(key);
      } catch (Exception e) {
        throw new IllegalStateException("cannot read the history of hot spots", e);
      }
    }

    @Override
    public void put(String key, byte[] value) {
      try {
        state.put(key, value);
      } catch (Exception e) {
        throw new IllegalStateException("cannot write the history of hot spots", e);
      }
    }

    @Override
    public void remove(String key) {
      try {
        state.remove(key);
      } catch (Exception e) {
        throw new IllegalStateException("cannot write the history of hot spots", e);
      }
    }
  }
}
