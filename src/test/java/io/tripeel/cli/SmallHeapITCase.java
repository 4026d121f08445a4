package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Launched;
import io.tripeel.SharedData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Windows whose few trips have a great many neighbour edges, replayed in a heap of 256 MiB. */
class SmallHeapITCase {
  private static final String PEELED = "\"minedEdges\"";
  private static final String SUBGRAPH = "\"type\":\"subgraph\"";

  @TempDir Path folder;

  private List<String> replay(Path file, String... flags) throws Exception {
    List<String> arguments =
        new ArrayList<>(List.of(Launched.LAUNCHER_FLAG, "-Xmx256m", "-XX:TieredStopAtLevel=1"));
    arguments.addAll(List.of("-jar", Launched.TARGET.resolve("tripeel.jar").toString(), "replay"));
    arguments.addAll(List.of(file.toAbsolutePath().toString(), "--format", "jsonl"));
    arguments.addAll(List.of(flags));
    return new Launched(folder, Map.of(), arguments).exits(0).out();
  }

  /** Each hour's trips go between stations of their own, all within 300 m of each other. */
  private Path crowdedStations(int... tripsByHour) throws Exception {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    rows.add("started_at,start_station_id,end_station_id,start_lat,start_lng,end_lat,end_lng");
    for (int hour = 0; hour < tripsByHour.length; hour++) {
      for (int i = 0; i < tripsByHour[hour]; i++) {
        StringBuilder row = new StringBuilder("2024-03-05 0" + hour + ":10:00,s" + i + ",e" + i);
        for (double degrees : new double[] {48, 11, 48, 11}) {
          row.append(String.format(Locale.ROOT, ",%.5f", degrees + 0.002 * random.nextDouble()));
        }
        rows.add(row.toString());
      }
    }
    return Files.write(folder.resolve("trips.csv"), rows);
  }

  @Test
  void fiveThousandTripsWithin300MetresArePeeledAndMined() throws Exception {
    List<String> records = replay(crowdedStations(5_000, 5), "--top", "1", "--algorithm", "grd");

    assertThat(records.get(0)).contains(PEELED, "\"crossEdges\":5000");
    assertThat(records).filteredOn(record -> record.contains(SUBGRAPH)).hasSize(6);
  }

  @Tag("slow")
  @Test
  void aRadiusOfFiveKilometresOnTheTaxiFilePeelsItsBusyHour() throws Exception {
    Path taxis = SharedData.path("data/trips/yellow-2016-03.csv");
    List<String> records =
        replay(taxis, "--precision", "5", "--radius", "5000", "--algorithm", "grd");

    assertThat(records)
        .filteredOn(record -> record.contains("\"start\":\"2016-03-10T07"))
        .filteredOn(record -> !record.contains(SUBGRAPH))
        .singleElement()
        .asString()
        .contains(PEELED);
  }

  /** 1,550 trips have 2.4 million neighbour edges, which is about all that the estimate allows. */
  @Tag("slow")
  @Test
  void aWindowThatJustFitsTheEstimateIsMined() throws Exception {
    assertThat(replay(crowdedStations(1_550), "--top", "1"))
        .noneMatch(record -> record.contains(PEELED))
        .anyMatch(record -> record.contains(SUBGRAPH));
  }
}
