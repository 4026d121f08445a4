package io.tripeel.stream.operator;

import io.tripeel.feed.FeedOptions;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Tracks;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.WindowRecords;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.ChunkLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Puts one scope's windows in time order, and gives them their zone and scores, and their subgraphs
 * their tracks. Windows are mined in parallel and arrive in any order, so each waits until the
 * watermark says that it is next. Most leave before the next checkpoint, so only the others are
 * stored.
 *
 * <pre>
 * state    key             value
 * scores   a window's end  its score, and what was expected or NaN
 * records  a window's end  its records in JSON, as a {@link ChunkLog}
 * tracks                   see {@link Tracks}
 * </pre>
 */
public final class ResultOrder extends AbstractStreamOperator<WindowRecords>
    implements TwoInputStreamOperator<WindowRecords, WindowScore, WindowRecords>,
        Triggerable<String, String> {
  private static final long serialVersionUID = 1L;

  // The namespaces of the timers.
  private static final String NEXT = "next";
  private static final String FORGET = "forget";

  private record ScopeEnd(String scope, long end) {}

  /** A scope's tracks, and the end of its last window. */
  private record Followed(Tracks tracks, long end) {}

  /** More scopes than this have their tracks stored without waiting for a checkpoint. */
  private static final int MOST_UNSTORED = 1_000;

  private final Windows windows;
  private final FeedOptions feed;

  private transient MapState<Long, Tuple2<Double, Double>> scores;
  private transient ChunkLog records;
  private transient ValueState<Tuple2<Long, byte[]>> tracks;
  private transient InternalTimerService<String> timers;
  private transient Map<ScopeEnd, WindowRecords> unstored;
  private transient Map<String, Followed> unstoredTracks;

  public ResultOrder(JobSettings settings) {
    windows = settings.windows();
    feed = settings.feed();
  }

  @Override
  public void open() throws Exception {
    super.open();
    RuntimeContext runtime = getRuntimeContext();
    TypeInformation<Tuple2<Double, Double>> score = Types.TUPLE(Types.DOUBLE, Types.DOUBLE);
    TypeInformation<Tuple2<Long, byte[]>> followed =
        Types.TUPLE(Types.LONG, TypeInformation.of(byte[].class));
    scores = runtime.getMapState(new MapStateDescriptor<>("scores", Types.LONG, score));
    records = new ChunkLog(runtime, "records");
    tracks = runtime.getState(new ValueStateDescriptor<>("tracks", followed));
    timers = getInternalTimerService("order", StringSerializer.INSTANCE, this);
    unstored = new HashMap<>();
    unstoredTracks = new HashMap<>();
  }

  @Override
  public void processElement1(StreamRecord<WindowRecords> element) {
    WindowRecords window = element.getValue();
    unstored.put(new ScopeEnd(window.scope(), window.end()), window);
    timers.registerEventTimeTimer(NEXT, window.end() - 1);
  }

  @Override
  public void processElement2(StreamRecord<WindowScore> element) throws Exception {
    WindowScore judged = element.getValue();
    double expected = Objects.requireNonNullElse(judged.expected(), Double.NaN);
    scores.put(judged.end(), Tuple2.of(judged.score(), expected));
  }

  @Override
  public void onEventTime(InternalTimer<String, String> timer) throws Exception {
    String scope = timer.getKey();
    if (timer.getNamespace().equals(NEXT)) {
      emit(scope, timer.getTimestamp() + 1);
    } else if (followed(scope).end() + Silence.ofHistory(windows) <= timer.getTimestamp()) {
      unstoredTracks.remove(scope);
      tracks.clear();
    }
  }

  private void emit(String scope, long end) throws Exception {
    WindowRecords mined = unstored.remove(new ScopeEnd(scope, end));
    if (mined == null) {
      List<Result> stored = new ArrayList<>();
      records.forEach(end, json -> stored.add(ResultJson.decode(json)));
      records.clear(end);
      mined = WindowRecords.of(stored);
    }
    WindowResult window = mined.window().withContext(feed.zoneOf(scope), mined.window().traffic());
    Tuple2<Double, Double> score = scores.get(end);
    if (score != null) {
      scores.remove(end);
      window = window.withScore(score.f0, score.f1.isNaN() ? null : score.f1);
    }
    List<SubgraphResult> subgraphs = mined.subgraphs();
    if (!subgraphs.isEmpty()) {
      Tracks known = followed(scope).tracks();
      subgraphs = known.follow(subgraphs);
      unstoredTracks.put(scope, new Followed(known, end));
      if (!windows.all()) {
        timers.registerEventTimeTimer(FORGET, Silence.over(end, Silence.ofHistory(windows)));
      }
    }
    output.collect(new StreamRecord<>(new WindowRecords(window, subgraphs), end - 1));
    if (unstoredTracks.size() > MOST_UNSTORED) {
      storeTracks();
    }
  }

  private Followed followed(String scope) throws Exception {
    Followed known = unstoredTracks.get(scope);
    if (known != null) {
      return known;
    }
    Tuple2<Long, byte[]> stored = tracks.value();
    return stored == null
        ? new Followed(Tracks.read(null), Long.MIN_VALUE)
        : new Followed(Tracks.read(stored.f1), stored.f0);
  }

  private void storeTracks() throws Exception {
    for (Map.Entry<String, Followed> scope : unstoredTracks.entrySet()) {
      setCurrentKey(scope.getKey());
      tracks.update(Tuple2.of(scope.getValue().end(), scope.getValue().tracks().write()));
    }
    unstoredTracks.clear();
  }

  @Override
  public void onProcessingTime(InternalTimer<String, String> timer) {
    throw new IllegalStateException("results are ordered by event time alone");
  }

  /** Flink calls this before it takes the keyed state. */
  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    for (WindowRecords window : unstored.values()) {
      setCurrentKey(window.scope());
      for (Result result : window.results()) {
        records.append(window.end(), ResultJson.encode(result));
      }
    }
    unstored.clear();
    storeTracks();
  }
}
