package io.tripeel.stream;

import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.WindowResult;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** A closed window's own record, and its subgraphs by pattern and rank. */
public record WindowRecords(WindowResult window, List<SubgraphResult> subgraphs) {
  public static final TypeInformation<WindowRecords> TYPE = RecordTypes.of(WindowRecords.class);

  /** From a window's record followed by those of its subgraphs. */
  public static WindowRecords of(List<Result> results) {
    return new WindowRecords(
        (WindowResult) results.get(0),
        results.stream().skip(1).map(SubgraphResult.class::cast).toList());
  }

  /** The window's record, followed by those of its subgraphs. */
  public List<Result> results() {
    return Stream.<Result>concat(Stream.of(window), subgraphs.stream()).toList();
  }

  public String scope() {
    return window.scope();
  }

  public long end() {
    return window.window().end();
  }
}
