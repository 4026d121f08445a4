package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.cli.option.FeedFlags;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class FeedFlagsTest {
  private static FeedOptions options(String... args) {
    return CommandLine.populateCommand(new FeedFlags(), args).options(true);
  }

  @Test
  void optionsCarryTheirFilesToWorkers(@TempDir Path folder) throws IOException {
    Path friends = Files.writeString(folder.resolve("friends"), "# who\n1 2 1\n2 3 1\n");
    FeedOptions options =
        options(
            "--a",
            friends.toString(),
            "--column",
            "From_Lat=8",
            "--time-zone",
            "europe/paris",
            "--exclude",
            "x",
            "--exclude-b",
            "y");
    Files.delete(friends);
    FeedOptions shipped = SerializationUtils.roundtrip(options);
    assertThat(shipped.standingA()).containsExactly("1", "2", "2", "3");
    assertThat(shipped.columns()).isEqualTo(Map.of(Role.FROM_LAT, "8"));
    assertThat(shipped.timeZone()).isEqualTo(ZoneId.of("Europe/Paris"));
    assertThat(shipped.excludedA()).containsExactly("x");
    assertThat(shipped.excludedB()).containsExactly("x", "y");
  }

  @Test
  void theFingerprintChangesOnlyWithWhatStoredEventsMean() {
    String plain = options().stateFingerprint();
    assertThat(plain).isEqualTo("resolution=10\ntime-zone=UTC");
    assertThat(options("--plain", "--weight", "distinct").stateFingerprint()).isEqualTo(plain);
    assertThat(options("--resolution", "9").stateFingerprint()).isNotEqualTo(plain);
  }

  @Test
  void theMeaningNamesWhatChangesNodesAndEdges(@TempDir Path folder) throws IOException {
    assertThat(options("--plain", "--exclude", "x").meaning()).isEmpty();
    assertThat(
            options(
                    "--column",
                    "to=3",
                    "--column",
                    "time=At",
                    "--resolution",
                    "10",
                    "--side-b",
                    "reposts,links")
                .meaning())
        .isEqualTo("column time=At\ncolumn to=3\nnodes=cells\nside-b=[links, reposts]");
    Path zones = folder.resolve("zones.csv");
    List<String> meanings = new ArrayList<>();
    for (String zone :
        List.of("1,Mill,48,11", "1,Old Mill,48,11", "2,Mill,48,11", "1,Mill,49,11")) {
      meanings.add(
          options("--zones", Files.writeString(zones, "id,name,lat,lon\n" + zone).toString())
              .meaning());
    }
    assertThat(meanings.get(0))
        .startsWith("zones=")
        .isEqualTo(meanings.get(1))
        .isNotIn(meanings.subList(2, 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --feed trip                     | [trips, posts, ratings, edges]
          --weight sum                    | [distinct, count, value]
          --column tme=3                  | no role 'tme'
          --column time                   | ROLE=NAME_OR_NUMBER
          --column time=0                 | from 1
          --column time=1 --column time=2 | twice
          --time-zone Mars                | --time-zone
          --date-format YYYY              | --date-format
          --encoding klingon              | --encoding
          --resolution 16                 | 0 to 15
          --resolution 9 --precision 3    | not both
          --precision 3 --radius NaN      | --radius
          --side-b urls                   | [hashtags, links, reposts]
          --zone-id code                  | needs --zones
          --feed posts --min-rating 3     | for ratings
          --feed posts --precision 3      | for trips
          --zones absent.geojson          | no such file
          --zones pom.xml                 | no GeoJSON
          --names absent.csv              | no such file
          --a absent.txt                  | absent.txt
          """)
  void refusesAnUnusableValueUpFront(String args, String words) {
    assertThatThrownBy(() -> options(args.split(" ")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}
