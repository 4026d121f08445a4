package io.tripeel.flink;

import io.tripeel.cli.option.JobFlags;
import io.tripeel.feed.FeedKind;
import io.tripeel.graph.BadInputException;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.result.WindowResult;
import io.tripeel.stream.HotSpotJob;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.ParsedRecord;
import io.tripeel.stream.RecordTypes;
import io.tripeel.stream.Windows;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Finds dense groups and hot spots in a stream of a user's own job, with the operators of {@code
 * tripeel run}.
 *
 * <pre>{@code
 * HotSpotStreams<Review> found =
 *     HotSpots.ratings("reviews")
 *         .window(Duration.ofHours(1))
 *         .find(reviews, review -> GraphEvent.rating(review.user(), review.item()));
 * found.alerts().map(Alert::summary).print();
 * }</pre>
 *
 * <p>{@link #flags} takes the settings of {@code run}. Each other method has the meaning and the
 * default of the flag that its description names, and a value that cannot work gives a {@link
 * BadInputException} that names that flag.
 */
public final class HotSpots {
  private final String name;
  private final JobFlags flags = new JobFlags();
  private final List<String> words = new ArrayList<>();
  private @Nullable Query query;

  private HotSpots(String name, FeedKind kind) {
    if (!name.matches("\\w[\\w.-]*")) {
      throw new BadInputException(
          "the name '" + name + "' must be letters, digits, dots, hyphens and underscores");
    }
    this.name = name;
    flags.feed.feed = kind.toString();
  }

  /**
   * For {@link GraphEvent#trip} events.
   *
   * @param name starts the uids of the operators. It must be unique in the job, and stay the same
   *     for as long as savepoints are to restore.
   */
  public static HotSpots trips(String name) {
    return new HotSpots(name, FeedKind.TRIPS);
  }

  /** For {@link GraphEvent#post} events. See {@link #trips} for the name. */
  public static HotSpots posts(String name) {
    return new HotSpots(name, FeedKind.POSTS);
  }

  /** For {@link GraphEvent#rating} events. See {@link #trips} for the name. */
  public static HotSpots ratings(String name) {
    return new HotSpots(name, FeedKind.RATINGS);
  }

  /** For {@link GraphEvent#edge} events. See {@link #trips} for the name. */
  public static HotSpots edges(String name) {
    return new HotSpots(name, FeedKind.EDGES);
  }

  /**
   * Any flags of {@code tripeel run} that say what the job computes, as the words of a command
   * line: {@code flags("--zones", "stations.csv", "--exclude", "depot")}. Calls add up. It needs
   * picocli.
   */
  public HotSpots flags(String... words) {
    this.words.addAll(List.of(words));
    return this;
  }

  /** Tumbling windows, as {@code --window}. */
  public HotSpots window(Duration length) {
    return window(length, length);
  }

  /** Sliding windows, as {@code --window} and {@code --slide}. */
  public HotSpots window(Duration length, Duration slide) {
    flags.window = Windows.of(length, slide).size() / 1000 + "s";
    flags.slide = slide.equals(length) ? null : slide;
    return this;
  }

  /** What to mine in each window. The feed fills in the patterns and sizes that it leaves open. */
  public HotSpots query(Query value) {
    Miner.check(value);
    query = value;
    return this;
  }

  /** The size of the cells that trips go between, as {@code --resolution}. */
  public HotSpots resolution(int value) {
    flags.feed.resolution = value;
    return this;
  }

  /** Where the events happen, as {@code --time-zone}. Alerts tell kinds of day by its calendar. */
  public HotSpots timeZone(ZoneId value) {
    flags.feed.timeZone = value.getId();
    return this;
  }

  /** As {@code --standing-expiry}. */
  public HotSpots standingExpiry(Duration value) {
    flags.standingExpiry = value;
    return this;
  }

  /** As {@code --alert-min-score}. */
  public HotSpots alertMinScore(double value) {
    flags.alerts.minScore = value;
    return this;
  }

  /** As {@code --alert-warm-up}. */
  public HotSpots alertWarmUp(Duration value) {
    flags.alerts.warmUp = value;
    return this;
  }

  /** As {@code --alert-step}. Zero turns early looks off. */
  public HotSpots alertStep(Duration value) {
    flags.alertStep = value.isZero() ? "off" : BigDecimal.valueOf(value.toMillis(), 3) + "s";
    return this;
  }

  /**
   * As {@code --max-window-edges} and {@code --set-aside}.
   *
   * @param folder a path or URI that every worker can write to
   */
  public HotSpots setAside(long maxEdges, String folder) {
    flags.maxWindowEdges = maxEdges;
    flags.setAside = folder;
    return this;
  }

  /**
   * Adds the operators to the stream's job. Set the job's checkpoint interval before this call.
   *
   * @param events with timestamps and watermarks
   * @param mapper says what an event adds to the network, or gives null to leave it out
   */
  public <T> HotSpotStreams<T> find(DataStream<T> events, MapFunction<T, GraphEvent> mapper) {
    StreamExecutionEnvironment environment = events.getExecutionEnvironment();
    if (environment.getConfiguration().get(ExecutionOptions.RUNTIME_MODE)
        != RuntimeExecutionMode.STREAMING) {
      throw new BadInputException(
          "hot spots need execution.runtime-mode STREAMING, which takes bounded input too");
    }
    if (!words.isEmpty()) {
      FlagWords.apply(flags, words);
    }
    JobSettings settings = flags.embedded("tripeel-set-aside/" + name, query);
    String prefix = name + "-";
    EventAdapter<T> adapter =
        new EventAdapter<>(environment.clean(mapper), events.getType(), settings);
    // After a shuffle each subtask has the watermark of the whole stream. One that saw only its own
    // source could wake from idleness and take events for a window that the others have closed.
    SingleOutputStreamOperator<ParsedRecord> records =
        events
            .rebalance()
            .transform(prefix + "adapt", ParsedRecord.TYPE, adapter)
            .uid(prefix + "adapt");
    // The adapter has handed the rejected records back in the user's own type.
    HotSpotJob.Found found = HotSpotJob.embedded(settings, prefix).find(records);
    SingleOutputStreamOperator<WindowResult> results =
        found
            .windows()
            .connect(found.alerts())
            .transform(prefix + "decode", RecordTypes.of(WindowResult.class), new ResultSplitter())
            .uid(prefix + "decode");
    return new HotSpotStreams<>(
        prefix,
        results,
        records.getSideOutput(adapter.late),
        records.getSideOutput(adapter.rejected));
  }
}
