package io.tripeel.bench;

import io.tripeel.broker.TestBroker;
import io.tripeel.mine.Algorithm;
import io.tripeel.stream.IngestRace;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.live.LiveRace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.util.FileUtils;

/**
 * The live job's speed, with checkpoints on: {@code docs/bench stream [ingest] [kafka] [delay]
 * [soak]}. Each side of a race runs once unmeasured to warm the JVM up.
 */
public final class StreamBench {
  private static final long INGEST_EVENTS = 10_000_000;
  private static final int BACKLOG_HOURS = 240;
  private static final int DELAY_WINDOWS = 100;

  private StreamBench() {}

  public static void main(String[] args) throws Exception {
    List<String> parts =
        args.length == 0 ? List.of("ingest", "kafka", "delay", "soak") : List.of(args);
    Table.head("figure", "value", "baseline", "ratio");
    if (parts.contains("ingest")) {
      long step = Jobs.HOURLY.defaultLookStep();
      IngestRace.packed(INGEST_EVENTS / 5, step);
      IngestRace.builtIn(INGEST_EVENTS / 10);
      double builtIn = IngestRace.builtIn(INGEST_EVENTS);
      race("ingest, against `window().process()`", IngestRace.packed(INGEST_EVENTS, step), builtIn);
      race("the same with `--alert-step off`", IngestRace.packed(INGEST_EVENTS, 0), builtIn);
    }
    Path folder = Files.createTempDirectory("stream-bench");
    try (TestBroker broker = new TestBroker(folder)) {
      LiveRace live = new LiveRace(broker, folder);
      if (parts.contains("kafka")) {
        rates(live);
      }
      if (parts.contains("delay")) {
        for (String interval : List.of("5s", "1s")) {
          long[] delays = live.delays(DELAY_WINDOWS, interval);
          Table.row(
              "delay with checkpoints every %s | p50 %,d ms, p99 %,d ms | |",
              interval, delays[delays.length / 2], delays[(delays.length * 99 - 1) / 100]);
        }
      }
      if (parts.contains("soak")) {
        for (LiveRace.Size size : live.soak(4, 200)) {
          Table.row(
              "state after %d windows | savepoint %.1f MB, largest checkpoint %.1f MB | |",
              size.windows(), size.savepointBytes() / 1e6, size.checkpointBytes() / 1e6);
        }
      }
    } finally {
      FileUtils.deleteDirectory(folder.toFile());
    }
    System.exit(0);
  }

  private static void rates(LiveRace live) throws Exception {
    live.fill(BACKLOG_HOURS);
    live.toResults(Algorithm.AUTO);
    double parsing = live.parseOnly();
    double grd = live.toResults(Algorithm.GRD);
    race("Kafka to results with `grd`, against parsing alone", grd, parsing);
    race("Kafka to results with `grd`, against `--alert-step off`", grd, live.withoutEarlyLooks());
    try (OperatorTimes times = new OperatorTimes()) {
      double auto = live.toResults(Algorithm.AUTO);
      race("Kafka to results with `auto`, against parsing alone", auto, parsing);
      times.print(live.backlog());
    }
  }

  private static void race(String figure, double rate, double baseline) {
    Table.row(
        "%s | %,.0f events/s | %,.0f events/s | %.2f", figure, rate, baseline, rate / baseline);
  }
}
