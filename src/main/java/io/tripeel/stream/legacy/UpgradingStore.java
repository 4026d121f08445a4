package io.tripeel.stream.legacy;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Pace;
import io.tripeel.stream.Windows;
import io.tripeel.stream.operator.Retractions;
import io.tripeel.stream.operator.StepStore;
import io.tripeel.stream.state.Chunk;
import io.tripeel.stream.state.ChunkLog;
import io.tripeel.stream.state.DueChunk;
import io.tripeel.window.sum.ChunkReader;
import io.tripeel.window.sum.ChunkWriter;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.State;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.watermark.Watermark;

/**
 * The store of a job that may restore old state. Ahead of its first watermark it sends all of that
 * to the judge, and clears it.
 *
 * <pre>
 * state             key                                    value
 * panes             a pane's start, as a {@link ChunkLog}  {@link OldChunk}s of events
 * standing-changes  when they are due, likewise            {@link OldChunk}s of changes
 * standing-edges    code of the side, lower id, higher id  code of the latest change, its time
 * follows           follower + "/" + the record key        whom it follows ("" if withdrawn), time
 * account-actions   an account                             its last window's end, an {@link OldChunk}
 * activity                                                 a {@code ScopeActivity}
 * </pre>
 */
public final class UpgradingStore extends StepStore {
  private static final long serialVersionUID = 1L;
  private static final TypeInformation<byte[]> BYTES = TypeInformation.of(byte[].class);

  private final Windows windows;
  private final long lookStep;
  private transient boolean pending;

  public UpgradingStore(JobSettings settings, Pace pace, int maxMessageBytes) {
    super(settings, pace, maxMessageBytes);
    windows = settings.windows();
    lookStep = settings.lookStep();
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    pending = context.isRestored();
    // The strays that an earlier release found here stay in the job's counts.
    Retractions.ofStrays(getRuntimeContext(), context.getOperatorStateStore(), maxMessageBytes);
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    if (pending) {
      pending = false;
      // No window that still had its timer has closed.
      long closed = mark.getTimestamp();
      for (OldKeys.Timer<Object> timer : OldKeys.takeTimers(this)) {
        closed = windows.isEnd(timer.time() + 1) ? Math.min(closed, timer.time() - 1) : closed;
      }
      sendPanes(closed);
      sendStanding(closed);
      sendActions();
      sendActivity(closed);
    }
    super.processWatermark(mark);
  }

  /** Takes one scope, while its old key is the current one. */
  private interface ScopeVisitor {
    void scope(String scope) throws Exception;
  }

  private void drain(String name, State state, ScopeVisitor visitor) throws Exception {
    for (Tuple2<String, Integer> key : OldKeys.<Tuple2<String, Integer>>of(this, name)) {
      setCurrentKey(key);
      visitor.scope(key.f0);
      state.clear();
    }
  }

  private <K, V> MapState<K, V> map(String name, TypeInformation<K> key, TypeInformation<V> value) {
    return getRuntimeContext().getMapState(new MapStateDescriptor<>(name, key, value));
  }

  private void sendPanes(long closed) throws Exception {
    sendLog("panes", false, closed);
    drain("panes-checked", map("panes-checked", Types.LONG, Types.INT), scope -> {});
    drain("steps-sent", map("steps-sent", Types.LONG, Types.LONG), scope -> {});
  }

  private void sendLog(String name, boolean standing, long closed) throws Exception {
    ChunkLog log = new ChunkLog(getRuntimeContext(), name);
    for (var key : OldKeys.<Tuple2<String, Integer>>of(this, ChunkLog.countsName(name))) {
      setCurrentKey(key);
      for (long time : log.times()) {
        long untimed = standing ? Chunk.AT_ONCE : windows.paneEnd(time);
        LongUnaryOperator stepOf =
            at -> at == Event.NO_TIME ? untimed : windows.stepEnd(at, lookStep);
        log.forEach(time, chunk -> send(key.f0, closed, OldChunk.summed(chunk, standing, stepOf)));
        log.clear(time);
      }
    }
  }

  private void send(String scope, long closed, byte[] sums) {
    if (!new ChunkReader(sums).steps.isEmpty()) {
      emit(new DueChunk(scope, closed, false, sums));
    }
  }

  private void sendStanding(long closed) throws Exception {
    sendLog("standing-changes", true, closed);
    TypeInformation<Tuple3<Integer, String, String>> ends =
        Types.TUPLE(Types.INT, Types.STRING, Types.STRING);
    TypeInformation<Tuple2<Integer, Long>> change = Types.TUPLE(Types.INT, Types.LONG);
    sendChanges(
        "standing-edges",
        map("standing-edges", ends, change),
        (key, code) -> new Edge(EdgeKind.of(code), key.f1, key.f2));
    TypeInformation<Tuple2<String, Long>> follow = Types.TUPLE(Types.STRING, Types.LONG);
    sendChanges(
        "follows",
        map("follows", Types.STRING, follow),
        (key, whom) -> new Edge(whom.isEmpty() ? EdgeKind.UNFOLLOW : EdgeKind.FOLLOW, key, whom));
  }

  /** Sends changes that were applied already, to be applied again at once. */
  private <K, V> void sendChanges(
      String name, MapState<K, Tuple2<V, Long>> state, BiFunction<K, V, Edge> edge)
      throws Exception {
    ChunkWriter changes = new ChunkWriter(null, true);
    drain(
        name,
        state,
        scope -> {
          for (Map.Entry<K, Tuple2<V, Long>> entry : state.entries()) {
            Tuple2<V, Long> latest = entry.getValue();
            changes.step(Chunk.AT_ONCE).add(edge.apply(entry.getKey(), latest.f0), latest.f1);
            if (changes.isFull()) {
              send(scope, Long.MIN_VALUE, changes.take());
            }
          }
          send(scope, Long.MIN_VALUE, changes.take());
        });
  }

  private void sendActions() throws Exception {
    TypeInformation<Tuple2<Long, byte[]>> history = Types.TUPLE(Types.LONG, BYTES);
    MapState<String, Tuple2<Long, byte[]>> accounts = map("account-actions", Types.STRING, history);
    drain(
        "account-actions",
        accounts,
        scope -> {
          for (Tuple2<Long, byte[]> account : accounts.values()) {
            byte[] actions = OldChunk.summed(account.f1, false, time -> 0);
            emit(new Inherited(Inherited.Content.ACTIONS, account.f0, actions).wrap(scope));
          }
        });
    String swept = "account-actions-swept";
    drain(
        swept,
        getRuntimeContext().getState(new ValueStateDescriptor<>(swept, Types.LONG)),
        scope -> {});
  }

  private void sendActivity(long closed) throws Exception {
    ValueState<byte[]> activity =
        getRuntimeContext().getState(new ValueStateDescriptor<>("activity", BYTES));
    drain(
        "activity",
        activity,
        scope ->
            emit(new Inherited(Inherited.Content.ACTIVITY, closed, activity.value()).wrap(scope)));
  }
}
