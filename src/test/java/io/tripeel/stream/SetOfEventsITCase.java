package io.tripeel.stream;

import static io.tripeel.stream.Jobs.HOUR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.stream.replay.EventFileSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A seeded property: all records, alerts included, are the same for any order of the rows, any
 * parallelism and any size of chunks. Every feed outlasts the warm-up and opens early alerts.
 */
class SetOfEventsITCase {
  private static final Queue<String> RECORDS = new ConcurrentLinkedQueue<>();

  @TempDir Path folder;

  /** Makes the packer send its chunks every so many records, by watermarks that close nothing. */
  private static final class Flushes implements WatermarkGenerator<ParsedRecord> {
    private final int every;
    private long records;

    Flushes(int every) {
      this.every = every;
    }

    @Override
    public void onEvent(ParsedRecord record, long timestamp, WatermarkOutput out) {
      if (++records % every == 0) {
        out.emitWatermark(new Watermark(records));
      }
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput out) {}
  }

  private List<String> run(
      List<String> rows, JobSettings settings, int parallelism, int chunkEvents, long heap)
      throws Exception {
    String file = Files.write(Files.createTempFile(folder, "rows", ".jsonl"), rows).toString();
    Map<String, String> flink = HotSpotJob.flinkSettings();
    flink.put("parallelism.default", String.valueOf(parallelism));
    RECORDS.clear();
    try (LocalJob job =
        LocalJob.start(
            flink,
            environment ->
                HotSpotJob.replay(settings)
                    .attach(
                        EventFileSource.of(environment, List.of(file), settings.feed())
                            .map(record -> record, ParsedRecord.TYPE)
                            .assignTimestampsAndWatermarks(context -> new Flushes(chunkEvents)),
                        Jobs.work(settings, heap))
                    .filter(record -> !RECORDS.add(new String(record.value(), UTF_8))))) {
      job.finish();
    }
    return RECORDS.stream().sorted().toList();
  }

  private void assertAFunctionOfTheSet(List<String> sorted, JobSettings settings, long heap)
      throws Exception {
    List<String> expected = run(sorted, settings, 1, Integer.MAX_VALUE, heap);
    assertThat(expected).anyMatch(record -> record.contains("\"asOf\""));
    List<String> rows = new ArrayList<>(sorted);
    Collections.reverse(rows);
    assertThat(run(rows, settings, 2, 1 + rows.size() / 7, heap)).isEqualTo(expected);
    Collections.shuffle(rows, new Random(rows.size()));
    assertThat(run(rows, settings, 3, 1 + rows.size() / 20, heap)).isEqualTo(expected);
  }

  @Test
  void ofTrips() throws Exception {
    assertAFunctionOfTheSet(Jobs.trips(), Jobs.settings(Jobs.HOURLY), 1L << 30);
  }

  @Test
  void ofWeightedEdgesInSlidingWindowsWithLinksAndStandingEdges() throws Exception {
    Random random = new Random(2);
    List<String> rows = new ArrayList<>();
    for (String row : Jobs.edges(4000, 0, 40 * HOUR, 2)) {
      String more =
          row.contains("cross")
              ? "\"weight\":" + random.nextInt(1, 300) / 100.0
              : "\"action\":\"" + (random.nextInt(3) == 0 ? "remove" : "add") + "\"";
      rows.add(row.replace("}", "," + more + "}"));
    }
    for (int i = 0; i < 400; i++) {
      rows.add(Jobs.edge(35 * HOUR + i * 4000L, "s0", "cross", "bot" + i % 5, "page" + i % 3));
    }
    Windows windows = Windows.of(Duration.ofHours(2), Duration.ofMinutes(40));
    FeedOptions feed = FeedOptions.builder().links(new LinkRule(60_000, 2, 6 * HOUR)).build();
    assertAFunctionOfTheSet(
        rows, Jobs.settings(windows, feed, windows.defaultLookStep(), 3 * HOUR), 1L << 30);
  }

  /** Its last hours fill several chunks, spill to disk and are peeled. */
  @Test
  void ofABusyFeedWithLongIdsInASmallHeap() throws Exception {
    Random random = new Random(3);
    List<String> rows = new ArrayList<>();
    for (long time = 0; time < 27 * HOUR; time += time < 25 * HOUR ? 30_000 : 400) {
      String from = "%0200d".formatted(random.nextInt(1500));
      rows.add(Jobs.edge(time, "s", "cross", from, new UUID(0, random.nextInt(1500)).toString()));
      if (time > 26 * HOUR && time < 26 * HOUR + 200_000) {
        rows.add(Jobs.edge(time, "s", "cross", "flooder", "victim"));
      }
    }
    assertAFunctionOfTheSet(rows, Jobs.settings(Jobs.HOURLY), 4_500_000);
    assertThat(RECORDS).anyMatch(record -> record.contains("\"minedEdges\""));
  }
}
