package io.tripeel.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.alert.AlertRules;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Query;
import io.tripeel.stream.operator.WindowLoad;
import io.tripeel.stream.operator.WindowWork;
import io.tripeel.stream.operator.WindowWork.Done;
import io.tripeel.stream.replay.Replay;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import io.tripeel.window.WindowRoom;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.runtime.execution.Environment;
import org.apache.flink.streaming.api.datastream.DataStream;

/** Settings, synthetic events and reference results for the tests of the job. */
public final class Jobs {
  public static final long HOUR = SyntheticFeed.HOUR;
  public static final long START = SyntheticFeed.MONDAY;
  public static final Windows HOURLY = Windows.of(Duration.ofHours(1), Duration.ofHours(1));

  /** Runs on the mining thread before each window. */
  public interface BeforeMining extends Serializable {
    void accept(long windowEnd) throws InterruptedException;
  }

  private Jobs() {}

  public static JobSettings settings(Windows windows) {
    return defaults(windows, Algorithm.GRD);
  }

  public static JobSettings settings(Windows windows, long maxWindowEdges, String setAside) {
    return settings(windows, Algorithm.GRD, maxWindowEdges, setAside);
  }

  private static JobSettings settings(
      Windows windows, Algorithm algorithm, long maxWindowEdges, String setAside) {
    Query query = Query.of().withAlgorithm(algorithm).withTop(3);
    return new JobSettings(
        windows,
        FeedOptions.defaults(),
        query,
        true,
        0,
        AlertRules.defaults(),
        windows.defaultLookStep(),
        0,
        maxWindowEdges,
        setAside,
        null,
        false,
        null);
  }

  /** Default settings but for those that the store goes by. */
  public static JobSettings settings(
      Windows windows, FeedOptions feed, long lookStep, long standingExpiry) {
    JobSettings usual = settings(windows);
    return new JobSettings(
        windows,
        feed,
        usual.query(),
        true,
        0,
        usual.alerts(),
        lookStep,
        standingExpiry,
        usual.maxWindowEdges(),
        usual.setAside(),
        null,
        false,
        null);
  }

  /** The settings of {@code --pattern none}. */
  public static JobSettings unmined(Windows windows, FeedOptions feed) {
    return unmined(windows, feed, false);
  }

  public static JobSettings unmined(Windows windows, FeedOptions feed, boolean acceptChanges) {
    JobSettings usual = settings(windows);
    return new JobSettings(
        windows,
        feed,
        usual.query(),
        false,
        0,
        usual.alerts(),
        usual.lookStep(),
        0,
        usual.maxWindowEdges(),
        usual.setAside(),
        null,
        acceptChanges,
        null);
  }

  /** What the commands use when given nothing but windows and an algorithm. */
  public static JobSettings defaults(Windows windows, Algorithm algorithm) {
    return settings(windows, algorithm, JobSettings.NO_LIMIT, "never-used");
  }

  /** An event of the edges feed, at a time after {@link #START}. */
  public static String edge(long time, String scope, String kind, String from, String to) {
    return "{\"time\":\"%s\",\"scope\":\"%s\",\"kind\":\"%s\",\"from\":\"%s\",\"to\":\"%s\"}"
        .formatted(Instant.ofEpochMilli(START + time), scope, kind, from, to);
  }

  /** Random events of the edges feed, evenly spread from one time to another. */
  public static List<String> edges(int count, long from, long to, int scopes) {
    Random random = new Random(count + from);
    List<String> events = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String kind = List.of("cross", "cross", "a", "b").get(random.nextInt(4));
      int node = random.nextInt(12);
      events.add(
          edge(
              from + (to - from) * i / count,
              "s" + random.nextInt(scopes),
              kind,
              "n" + node,
              "n" + (node + 1 + random.nextInt(5))));
    }
    return events;
  }

  /** Two days of a small city in time order, with surges that open alerts on the second. */
  public static List<String> trips() {
    List<String> trips = new ArrayList<>();
    new SyntheticCity(7, START, 48, 80, 3, 60)
        .messages()
        .forEach(message -> trips.add(new String(message.json(), UTF_8)));
    return trips;
  }

  /** The windows, subgraphs and alerts that a replay of the events prints. */
  public static List<String> replay(List<String> events, JobSettings settings) throws Exception {
    Path file = Files.createTempFile("events", ".jsonl");
    List<String> records = new ArrayList<>();
    try (LocalJob job =
        Replay.start(
            List.of(Files.write(file, events).toString()),
            settings,
            Map.of("parallelism.default", "1"),
            record -> records.add(new String(record.value(), UTF_8)))) {
      job.finish();
    } finally {
      Files.delete(file);
    }
    return records;
  }

  public static WindowWork work(JobSettings settings, BeforeMining hook) {
    return new WindowWork(settings) {
      @Override
      public Done mine(String scope, long end, WindowLoad load)
          throws InterruptedException, IOException {
        hook.accept(end);
        return super.mine(scope, end, load);
      }
    };
  }

  /** Work that is done as in a process with a heap of so many bytes. */
  public static WindowWork work(JobSettings settings, long heap) {
    return new WindowWork(settings) {
      @Override
      protected WindowRoom room(Environment task) {
        return new WindowRoom(heap, super.room(task).scratch());
      }
    };
  }

  /** The job, with a hook that can hold up or fail its mining. */
  public static DataStream<OutputRecord> attach(
      JobSettings settings, DataStream<ParsedRecord> records, BeforeMining hook) {
    return HotSpotJob.live(settings, Pace.LIVE, "", 1 << 20).attach(records, work(settings, hook));
  }
}
