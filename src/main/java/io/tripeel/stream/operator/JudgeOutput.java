package io.tripeel.stream.operator;

import io.tripeel.alert.HotSpotTracker;
import io.tripeel.result.Alert;
import io.tripeel.result.Result;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.ScopeAlerts;
import io.tripeel.stream.WindowRecords;
import io.tripeel.stream.state.WindowChunk;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** The judge's side outputs, and the records that it makes for them. */
public final class JudgeOutput {
  /** Closed windows, for the miners. */
  public static final OutputTag<WindowChunk> WINDOWS =
      new OutputTag<>("windows", Types.POJO(WindowChunk.class));

  /** The scores of those windows. */
  public static final OutputTag<WindowScore> SCORES =
      new OutputTag<>("scores", Types.POJO(WindowScore.class));

  /** The records of windows that need no miner. */
  public static final OutputTag<WindowRecords> RECORDS =
      new OutputTag<>("records", WindowRecords.TYPE);

  private final Output<StreamRecord<ScopeAlerts>> output;
  private final Caveats caveats;
  private final UnaryOperator<Alert> mutes;

  JudgeOutput(
      Output<StreamRecord<ScopeAlerts>> output, Caveats caveats, UnaryOperator<Alert> mutes) {
    this.mutes = mutes;
    this.output = output;
    this.caveats = caveats;
  }

  void alerts(String scope, long end, List<Alert> raised) {
    List<Alert> alerts = caveats.published(raised.stream().map(mutes).toList());
    if (!alerts.isEmpty()) {
      output.collect(new StreamRecord<>(new ScopeAlerts(scope, end, alerts), end - 1));
    }
  }

  /** Passes on a closed window's alerts and its score. */
  public void verdict(String scope, long end, HotSpotTracker.Verdict verdict) {
    alerts(scope, end, verdict.alerts());
    WindowScore score = new WindowScore(scope, end, verdict.score(), verdict.expected());
    send(SCORES, end, score);
  }

  public void toMiner(String scope, long end, byte[] chunk) {
    send(WINDOWS, end, new WindowChunk(scope, end, chunk));
  }

  public void records(List<Result> results) {
    WindowRecords window = WindowRecords.of(results);
    send(RECORDS, window.end(), window);
  }

  /** The windows of a job's history are neither mined nor published. */
  private <T> void send(OutputTag<T> tag, long end, T value) {
    if (!caveats.isPast(end)) {
      output.collect(tag, new StreamRecord<>(value));
    }
  }

  void rejected(OutputRecord record) {
    output.collect(EventPacker.REJECTED, new StreamRecord<>(record));
  }
}
