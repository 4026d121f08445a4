package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.format.ResultJson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TracksInReplayITCase {
  private static final ZoneId BAY = ZoneId.of("America/Los_Angeles");

  @TempDir Path folder;

  private List<SubgraphResult> replay(List<String> rows, String... flags) throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of("replay", Files.write(folder.resolve("in.csv"), rows), "--format=jsonl"));
    command.addAll(List.of(flags));
    Run run = Run.of(command.toArray());
    assertThat(run.exit()).as(run.err()).isZero();
    return run.out()
        .lines()
        .map(line -> ResultJson.decode(line.getBytes(UTF_8)))
        .filter(SubgraphResult.class::isInstance)
        .map(SubgraphResult.class::cast)
        .toList();
  }

  @Test
  void aPlantedGroupThatDriftsKeepsOneTrackAndALeastWeightLeavesTheNoiseOut() throws IOException {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("time,from,to"));
    for (int hour = 0; hour < 30; hour++) {
      Instant time = Instant.ofEpochSecond(1_740_960_000 + 3_600L * hour);
      for (int pair = 0; pair < 100; pair++) {
        rows.add(time + ",noise" + random.nextInt(300) + ",n" + random.nextInt(300));
        if (random.nextInt(10) < 8) {
          rows.add(time + ",u" + (hour + pair / 10) + ",v" + (hour + pair % 10));
        }
      }
    }
    List<SubgraphResult> found = replay(rows, "--pattern=dense", "--min-weight=30");
    assertThat(found).hasSize(30);
    assertThat(found.stream().map(SubgraphResult::track).distinct()).singleElement().isNotNull();
  }

  @Test
  @Tag("slow")
  void theMorningCommuteFromCaltrainIsOneTrackOverWeeksAndTheWayBackAnother() throws IOException {
    List<String> rows;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(SharedData.path("labelled/bay-2014-h1.csv.gz")))) {
      rows =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(row -> row.matches("(started_at|2014-0[45]).*"))
              .toList();
    }
    List<SubgraphResult> found = replay(rows, "--time-zone=" + BAY);
    assertThat(usualTrack(found, 8, 0)).isNotEqualTo(usualTrack(found, 17, 1));
  }

  /** The track of four in five of an hour's best CDCs that have Caltrain's station on this side. */
  private static String usualTrack(List<SubgraphResult> found, int hour, int side) {
    Map<String, Long> days =
        found.stream()
            .filter(it -> it.id().endsWith("/cdc/1") && it.weight() >= 5)
            .filter(it -> Instant.ofEpochMilli(it.window().start()).atZone(BAY).getHour() == hour)
            .filter(it -> it.group().sides().get(side).nodes().contains("70"))
            .collect(groupingBy(SubgraphResult::track, counting()));
    Map.Entry<String, Long> usual = Collections.max(days.entrySet(), Map.Entry.comparingByValue());
    long all = days.values().stream().mapToLong(Long::longValue).sum();
    assertThat(usual.getValue()).as("%s", days).isGreaterThanOrEqualTo(Math.max(20, all * 4 / 5));
    return usual.getKey();
  }
}
