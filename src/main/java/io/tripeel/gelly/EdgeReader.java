package io.tripeel.gelly;

import static org.apache.flink.api.common.typeinfo.Types.DOUBLE;
import static org.apache.flink.api.common.typeinfo.Types.STRING;
import static org.apache.flink.api.common.typeinfo.Types.TUPLE;

import io.tripeel.feed.edgelist.EdgeList;
import io.tripeel.feed.edgelist.EdgeListOptions;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.util.Collector;

/**
 * Reads an edge list on the workers. Each of a few readers scans the whole file and passes on its
 * share of the lines. Scanning is cheap beside shipping rows, and so formats, headers and the line
 * numbers of errors work as in the local engine.
 */
@SuppressWarnings("deprecation")
final class EdgeReader extends RichFlatMapFunction<Long, Tuple3<String, String, Double>> {
  /** Stands for the weight of a line that gives none. It sorts before any real weight. */
  static final double NO_WEIGHT = -1;

  private static final long serialVersionUID = 1L;

  /** Each reader parses the whole file, so more of them would only load the disk. */
  private static final int MAX_READERS = 4;

  private final String file;
  private final EdgeListOptions options;
  private final int readers;

  /** Reads {@code file}, which is the only one for its part of the network in its job. */
  EdgeReader(Session session, Path file, EdgeListOptions options) {
    this.file = (session.inProcess() ? file : file.toAbsolutePath()).toString();
    this.options = options;
    readers = Math.max(1, Math.min(MAX_READERS, session.environment().getParallelism()));
  }

  /** Two ids and a weight for each line. */
  DataSet<Tuple3<String, String, Double>> lines(Session session) {
    return session
        .environment()
        .generateSequence(0, readers - 1)
        .setParallelism(1)
        .rebalance()
        .flatMap(this)
        .returns(TUPLE(STRING, STRING, DOUBLE))
        .name("read " + options.part());
  }

  /** What the file held, as the local engine says it. */
  String summary(JobExecutionResult job) {
    return file + ": " + job.<List<String>>getAccumulatorResult(options.part().name()).get(0);
  }

  @Override
  public void flatMap(Long reader, Collector<Tuple3<String, String, Double>> out) {
    long[] line = {0};
    EdgeList.EdgeListSummary counts =
        EdgeList.forEach(
            Path.of(file),
            options,
            (from, to, weight) -> {
              if (line[0]++ % readers == reader) {
                out.collect(Tuple3.of(from, to, Double.isNaN(weight) ? NO_WEIGHT : weight));
              }
            });
    if (reader == 0) {
      ListAccumulator<String> summary = new ListAccumulator<>();
      summary.add(counts.description());
      getRuntimeContext().addAccumulator(options.part().name(), summary);
    }
  }
}
