package io.tripeel.stream.replay;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.reader.EventFileReader;
import io.tripeel.stream.ParsedRecord;
import java.util.List;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/**
 * Reads files from start to end, one after the other. It makes no watermarks, so rows may come in
 * any order: every window waits in state until the input ends.
 */
public final class EventFileSource extends RichFlatMapFunction<String, ParsedRecord> {
  private static final long serialVersionUID = 1L;

  /** Names the accumulator that lists the files with rejected records and no used one. */
  static final String UNUSABLE = "unusable files";

  /** Names the accumulator that lists how the files were read: their feed, columns and encoding. */
  static final String NOTES = "notes";

  private final FeedOptions feed;
  private final ListAccumulator<String> notes = new ListAccumulator<>();
  private final ListAccumulator<String> unusable = new ListAccumulator<>();

  private EventFileSource(FeedOptions feed) {
    this.feed = feed;
  }

  /** The records of the files, folders and archives named; "-" is standard input. */
  public static DataStream<ParsedRecord> of(
      StreamExecutionEnvironment environment, List<String> files, FeedOptions feed) {
    return environment
        .fromData(files, Types.STRING)
        .setParallelism(1)
        .name("files")
        .flatMap(new EventFileSource(feed), ParsedRecord.TYPE)
        .setParallelism(1)
        .name("parse");
  }

  @Override
  public void open(OpenContext context) {
    getRuntimeContext().addAccumulator(UNUSABLE, unusable);
    getRuntimeContext().addAccumulator(NOTES, notes);
  }

  @Override
  public void flatMap(String file, Collector<ParsedRecord> out) throws InterruptedException {
    try (EventFileReader reader = EventFileReader.open(file, feed)) {
      FileRecords records = new FileRecords(reader, out::collect);
      while (reader.next(records)) {
        if (Thread.interrupted()) {
          throw new InterruptedException("the replay was cancelled");
        }
      }
      reader.report().forEach(notes::add);
      if (records.unusable()) {
        unusable.add(file);
      }
    }
  }
}
