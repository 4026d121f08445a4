package io.tripeel.stream.legacy;

import io.tripeel.alert.history.Digest;
import io.tripeel.feed.FeedKind;
import io.tripeel.result.Result;
import io.tripeel.result.Window;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.operator.Judge;
import io.tripeel.stream.operator.WindowWork;
import io.tripeel.stream.state.ChunkLog;
import io.tripeel.stream.state.DueChunk;
import io.tripeel.stream.state.ScopeActivity;
import io.tripeel.stream.state.StoredHistory;
import io.tripeel.window.WindowSums;
import io.tripeel.window.sum.ChunkReader;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * The judge of a job that may restore old state. It takes what {@link UpgradingStore} and {@link
 * OldMiner} send, and closes in their turn the windows that an earlier release had begun to close.
 *
 * <pre>
 * state             key                              value
 * results           a window's end, a record's place  its key and JSON, without a score
 * digests           a window's end                    its {@link Digest}, unless it was set aside
 * steps             as a {@link ChunkLog}             copies of events, which are dropped
 * inherited-windows a window's end, likewise          the sums of a window that was not mined
 * </pre>
 */
public final class UpgradingJudge extends Judge {
  private static final long serialVersionUID = 1L;
  private static final TypeInformation<byte[]> BYTES = TypeInformation.of(byte[].class);

  /** The states above. A job that started afresh does not open them. */
  private record Waiting(
      MapState<Tuple2<Long, Integer>, Tuple2<String, byte[]>> results,
      MapState<Long, byte[]> digests,
      ChunkLog unmined) {}

  private transient boolean restored;
  private transient @Nullable Waiting waiting;

  public UpgradingJudge(JobSettings settings, WindowWork work, int maxMessageBytes) {
    super(settings, work, maxMessageBytes);
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    restored = context.isRestored();
  }

  @Override
  public void open() throws Exception {
    super.open();
    if (!restored) {
      return;
    }
    for (OldKeys.Timer<String> timer : OldKeys.<String>takeTimers(this)) {
      if (settings.windows().isEnd(timer.time() + 1)) {
        setCurrentKey(timer.key());
        closeAt(timer.time() + 1);
      }
    }
    ChunkLog steps = new ChunkLog(getRuntimeContext(), "steps");
    for (String scope : OldKeys.<String>of(this, ChunkLog.countsName("steps"))) {
      setCurrentKey(scope);
      for (long pane : steps.times()) {
        steps.clear(pane);
      }
    }
    for (String scope : OldKeys.<String>of(this, StoredHistory.NAME)) {
      setCurrentKey(scope);
      if (known().lastActive() == ScopeActivity.NEVER) {
        forgetHistoryAfter(tracker(scope).lastEnd() + settings.windows().size());
      }
    }
    waiting();
  }

  private Waiting waiting() {
    if (waiting == null) {
      RuntimeContext runtime = getRuntimeContext();
      TypeInformation<Tuple2<Long, Integer>> place = Types.TUPLE(Types.LONG, Types.INT);
      TypeInformation<Tuple2<String, byte[]>> message = Types.TUPLE(Types.STRING, BYTES);
      waiting =
          new Waiting(
              runtime.getMapState(new MapStateDescriptor<>("results", place, message)),
              runtime.getMapState(new MapStateDescriptor<>("digests", Types.LONG, BYTES)),
              new ChunkLog(runtime, "inherited-windows"));
    }
    return waiting;
  }

  @Override
  public void processElement1(StreamRecord<DueChunk> element) throws Exception {
    Inherited old = Inherited.unwrap(element.getValue());
    if (old == null) {
      super.processElement1(element);
      return;
    }
    switch (old.part()) {
      case WINDOW -> {
        waiting().unmined().append(old.time(), old.bytes());
        closeAt(old.time());
      }
      case ACTIONS -> sides.actions.adopt(new ChunkReader(old.bytes()), old.time());
      case ACTIVITY ->
          remember(new ScopeActivity(old.time(), ScopeActivity.decode(old.bytes()).feeds()));
    }
  }

  @Override
  protected void closeWindow(String scope, long end) throws Exception {
    Waiting old = waiting;
    if (old != null && old.unmined().count(end) > 0) {
      closeUnmined(scope, end, old.unmined());
    } else if (old != null && old.results().contains(Tuple2.of(end, 0))) {
      closeMined(scope, end, old);
    } else {
      super.closeWindow(scope, end);
      return;
    }
    awaitSilence(scope, end);
  }

  private void closeUnmined(String scope, long end, ChunkLog chunks) throws Exception {
    FeedKind[] feed = {FeedKind.neutral()};
    chunks.forEach(
        end,
        bytes -> {
          ChunkReader chunk = new ChunkReader(bytes);
          feed[0] = chunk.anyFeed ? feed[0] : chunk.feed;
          toMiner(scope, end, bytes);
        });
    try (WindowSums sums = new WindowSums(settings.feed(), feed[0], room)) {
      chunks.forEach(end, bytes -> sums.add(new ChunkReader(bytes)));
      judge(scope, end, sums);
    } catch (WindowSums.TooManyNodes e) {
      giveUp(scope, end, feed[0], 0, String.valueOf(e.getMessage()));
    }
    chunks.clear(end);
  }

  private void closeMined(String scope, long end, Waiting old) throws Exception {
    List<Result> results = new ArrayList<>();
    for (Tuple2<String, byte[]> record;
        (record = old.results().get(Tuple2.of(end, results.size()))) != null; ) {
      old.results().remove(Tuple2.of(end, results.size()));
      results.add(ResultJson.decode(record.f1));
    }
    byte[] digest = old.digests().get(end);
    if (digest != null) {
      old.digests().remove(end);
      Window window = settings.windows().endingAt(end);
      out.verdict(scope, end, tracker(scope).close(window, Digest.unpack(digest)));
    }
    out.records(results);
  }
}
