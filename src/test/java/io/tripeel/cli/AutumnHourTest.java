package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Steady traffic in local times, from a week before the clocks go back until a week after. */
class AutumnHourTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void raisesNoAlertAndWarnsIfTheOrderIsLost(boolean sortedAsText) throws Exception {
    ZoneId zone = ZoneId.of("America/New_York");
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < 16 * 24 * 120; i++) {
      Instant time = Instant.parse("2024-10-26T04:00:00Z").plusSeconds(30L * i);
      rows.add(time.atZone(zone).toLocalDateTime() + ",park,zoo");
    }
    if (sortedAsText) {
      rows.sort(null);
    }
    rows.add(0, "started_at,start_station_id,end_station_id");
    Path file = Files.write(folder.resolve("trips.csv"), rows);
    Run run = Run.of("replay", file, "--time-zone", zone, "--pattern", "none", "--format", "jsonl");
    assertThat(run.out().lines().filter(line -> line.contains("\"hotSpot\""))).isEmpty();
    assertThat(run.out().contains("\"events\":240")).isEqualTo(sortedAsText);
    assertThat(run.err().contains("clocks went back")).isEqualTo(sortedAsText);
    assertThat(run.exit()).isZero();
  }
}
