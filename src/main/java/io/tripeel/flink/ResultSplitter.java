package io.tripeel.flink;

import io.tripeel.result.Alert;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.OutputRecord.Channel;
import io.tripeel.stream.RecordTypes;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Decodes the job's records into a typed stream for each kind. Windows are the main output. */
final class ResultSplitter extends AbstractStreamOperator<WindowResult>
    implements OneInputStreamOperator<OutputRecord, WindowResult> {
  static final OutputTag<SubgraphResult> SUBGRAPHS =
      new OutputTag<>("subgraphs", RecordTypes.of(SubgraphResult.class));
  static final OutputTag<Alert> ALERTS = new OutputTag<>("alerts", RecordTypes.of(Alert.class));

  private static final long serialVersionUID = 1L;

  @Override
  public void processElement(StreamRecord<OutputRecord> element) {
    OutputRecord record = element.getValue();
    if (record.channel() == Channel.REJECTED) {
      return; // The adapter has handed these back in the user's own type.
    }
    Result result = ResultJson.decode(record.value());
    long timestamp = record.end() - 1;
    if (result instanceof WindowResult window) {
      output.collect(new StreamRecord<>(window, timestamp));
    } else if (result instanceof SubgraphResult subgraph) {
      output.collect(SUBGRAPHS, new StreamRecord<>(subgraph, timestamp));
    } else {
      output.collect(ALERTS, new StreamRecord<>((Alert) result, timestamp));
    }
  }
}
