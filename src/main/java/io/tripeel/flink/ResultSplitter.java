package io.tripeel.flink;

import io.tripeel.result.Alert;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
import io.tripeel.stream.RecordTypes;
import io.tripeel.stream.ScopeAlerts;
import io.tripeel.stream.WindowRecords;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Splits the job's records into a typed stream for each kind. Windows are the main output. */
final class ResultSplitter extends AbstractStreamOperator<WindowResult>
    implements TwoInputStreamOperator<WindowRecords, ScopeAlerts, WindowResult> {
  static final OutputTag<SubgraphResult> SUBGRAPHS =
      new OutputTag<>("subgraphs", RecordTypes.of(SubgraphResult.class));
  static final OutputTag<Alert> ALERTS = new OutputTag<>("alerts", RecordTypes.of(Alert.class));

  private static final long serialVersionUID = 1L;

  @Override
  public void processElement1(StreamRecord<WindowRecords> element) {
    WindowRecords window = element.getValue();
    output.collect(new StreamRecord<>(window.window(), window.end() - 1));
    for (SubgraphResult subgraph : window.subgraphs()) {
      output.collect(SUBGRAPHS, new StreamRecord<>(subgraph, window.end() - 1));
    }
  }

  @Override
  public void processElement2(StreamRecord<ScopeAlerts> element) {
    for (Alert alert : element.getValue().alerts()) {
      output.collect(ALERTS, new StreamRecord<>(alert, element.getValue().end() - 1));
    }
  }
}
