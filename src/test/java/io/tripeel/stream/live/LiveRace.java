package io.tripeel.stream.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.broker.Publisher;
import io.tripeel.broker.ResultReader;
import io.tripeel.broker.TestBroker;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Algorithm;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.Windows;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.TimedMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.CompletedCheckpointStats;

/** Measurements of the live job against a real broker in the same process. */
public final class LiveRace {
  private static final int PARTITIONS = 4;
  private static final LongAdder PARSED = new LongAdder();

  /** The state after some windows: a savepoint of it, and the largest checkpoint on the way. */
  public record Size(int windows, long savepointBytes, long checkpointBytes) {}

  private final TestBroker broker;
  private final Path folder;
  private int runs;
  private long backlog;
  private int backlogHours;

  public LiveRace(TestBroker broker, Path folder) {
    this.broker = broker;
    this.folder = folder;
  }

  private LiveRig rig(String topic, Algorithm algorithm, Windows windows) {
    String run = "run" + runs++;
    LiveRig rig = new LiveRig(broker, folder.resolve(run), topic, PARTITIONS, run);
    rig.flink.remove("execution.checkpointing.interval");
    rig.settings = Jobs.defaults(windows, algorithm);
    rig.idle = LiveRig.NEVER;
    return rig;
  }

  /** Fills the topic that the rates are measured on, with hours of New York's size. */
  public void fill(int hours) throws InterruptedException {
    broker.topics("backlog", PARTITIONS);
    try (Publisher publisher =
        new Publisher(broker.cluster(), "backlog", Double.POSITIVE_INFINITY)) {
      for (TimedMessage message :
          new SyntheticCity(1, Jobs.START, hours, 15_000, 4, 200).messages()) {
        publisher.send(message.time(), message.json());
        backlog++;
      }
    }
    backlogHours = hours;
  }

  public long backlog() {
    return backlog;
  }

  /** Messages a second of a job that parses the backlog and drops it. */
  public double parseOnly() throws Exception {
    PARSED.reset();
    try (LocalJob job =
        rig("backlog", Algorithm.GRD, Jobs.HOURLY)
            .start(
                records ->
                    records.flatMap(
                        (record, out) -> PARSED.increment(), Types.POJO(OutputRecord.class)))) {
      long began = System.nanoTime();
      while (PARSED.sum() < backlog && !job.awaitEnd(Duration.ofMillis(100))) {
        requireNoFailure(job);
      }
      return backlog * 1e9 / (System.nanoTime() - began);
    }
  }

  /** Messages a second until all windows but the last, which is still open, are committed. */
  public double toResults(Algorithm algorithm) throws Exception {
    return toResults(rig("backlog", algorithm, Jobs.HOURLY));
  }

  /** The same with {@code grd} and no early looks. */
  public double withoutEarlyLooks() throws Exception {
    LiveRig rig = rig("backlog", Algorithm.GRD, Jobs.HOURLY);
    rig.settings = Jobs.settings(Jobs.HOURLY, FeedOptions.defaults(), 0, 0);
    return toResults(rig);
  }

  private double toResults(LiveRig rig) throws Exception {
    try (ResultReader reader = reader(rig);
        LocalJob job = rig.start()) {
      long began = System.nanoTime();
      awaitWindows(reader, job, backlogHours - 1, window -> {});
      return backlog * 1e9 / (System.nanoTime() - began);
    }
  }

  /**
   * Feeds trips dated now into windows of a second with no lateness, and returns the sorted delays
   * in milliseconds from each window's end to a consumer's reading its committed record.
   */
  public long[] delays(int windows, String checkpointInterval) throws Exception {
    LiveRig rig =
        rig("now" + runs, Algorithm.AUTO, Windows.of(Duration.ofSeconds(1), Duration.ofSeconds(1)));
    rig.flink.put("execution.checkpointing.interval", checkpointInterval);
    rig.lateness = 0;
    List<Long> delays = new ArrayList<>();
    FutureTask<Void> feed = new FutureTask<>(() -> feedNow(rig));
    int warmUp = 10;
    try (ResultReader reader = reader(rig);
        LocalJob job = rig.start()) {
      new Thread(feed).start();
      awaitWindows(
          reader,
          job,
          warmUp + windows,
          window -> delays.add(System.currentTimeMillis() - window.window().end()));
    } finally {
      feed.cancel(true);
    }
    return delays.stream().skip(warmUp).mapToLong(Long::longValue).sorted().toArray();
  }

  private Void feedNow(LiveRig rig) throws InterruptedException {
    try (Publisher publisher =
        new Publisher(broker.cluster(), rig.topics.events(), Double.POSITIVE_INFINITY)) {
      Iterator<TimedMessage> trips =
          new SyntheticCity(1, Jobs.START, 1000, 15_000, 0, 1).messages().iterator();
      long began = System.nanoTime();
      for (long sent = 0; trips.hasNext(); sent++) {
        if (sent % 150 == 0) {
          TimeUnit.NANOSECONDS.sleep(began + sent * 1_000_000_000L / 15_000 - System.nanoTime());
        }
        String trip = new String(trips.next().json(), UTF_8);
        long now = System.currentTimeMillis();
        publisher.send(
            now, ("{\"time\":" + now + trip.substring(trip.indexOf(','))).getBytes(UTF_8));
      }
    }
    return null;
  }

  /** Runs legs of hourly windows, with a savepoint and a restore between them. */
  public List<Size> soak(int legs, int hoursPerLeg) throws Exception {
    LiveRig rig = rig("soak", Algorithm.GRD, Jobs.HOURLY);
    rig.flink.put("execution.checkpointing.interval", "1s");
    SyntheticCity city = new SyntheticCity(1, Jobs.START, legs * hoursPerLeg, 3_000, 8, 100);
    List<Size> sizes = new ArrayList<>();
    try (ResultReader reader = reader(rig)) {
      for (int leg = 0; leg < legs; leg++) {
        rig.send(
            Stream.iterate(leg * hoursPerLeg, hour -> hour + 1)
                .limit(hoursPerLeg)
                .flatMap(hour -> city.hour(hour).stream())
                .map(trip -> new String(trip.json(), UTF_8))
                .toList());
        try (LocalJob job = rig.start()) {
          awaitWindows(reader, job, leg == 0 ? hoursPerLeg - 1 : hoursPerLeg, window -> {});
          long checkpoint =
              job.graph().getCheckpointStatsSnapshot().getHistory().getCheckpoints().stream()
                  .filter(CompletedCheckpointStats.class::isInstance)
                  .mapToLong(stats -> stats.getStateSize())
                  .max()
                  .orElseThrow();
          try (Stream<Path> files = Files.list(Path.of(rig.state.stop(job)))) {
            sizes.add(
                new Size(
                    (leg + 1) * hoursPerLeg,
                    files.mapToLong(file -> file.toFile().length()).sum(),
                    checkpoint));
          }
        }
      }
    }
    return sizes;
  }

  private ResultReader reader(LiveRig rig) {
    return ResultReader.open(broker.cluster(), List.of(rig.topics.subgraphs()));
  }

  private static void awaitWindows(
      ResultReader reader, LocalJob job, int count, Consumer<WindowResult> each) throws Exception {
    for (int seen = 0; seen < count; ) {
      requireNoFailure(job);
      for (byte[] record : reader.poll(Duration.ofMillis(500))) {
        if (new String(record, 0, 40, UTF_8).contains("\"type\":\"window\"")) {
          each.accept((WindowResult) ResultJson.decode(record));
          seen++;
        }
      }
    }
  }

  private static void requireNoFailure(LocalJob job) throws Exception {
    job.status()
        .failure()
        .ifPresent(
            failure -> {
              throw new IllegalStateException(failure);
            });
  }
}
