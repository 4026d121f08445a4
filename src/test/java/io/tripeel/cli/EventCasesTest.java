package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.cli.option.FeedFlags;
import io.tripeel.cli.option.MiningFlags;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordingSink;
import io.tripeel.result.Result;
import io.tripeel.result.SubgraphResult;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.result.WindowResult;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Small synthetic files, each modelled on a published one, read and mined as by a replay. */
class EventCasesTest {
  private static final Path FOLDER = Path.of("src/test/resources/io/tripeel/cli/events");

  /** A replay's flags, and its one window without Flink. */
  private static final class Case {
    @Parameters String file = "";

    @Option(names = "--window")
    String window = "1h";

    @Mixin FeedFlags feed;
    @Mixin MiningFlags mining;
    RecordingSink heard;
    List<Result> results;

    static Case of(String arguments) {
      Case run =
          CommandLine.populateCommand(
              new Case(), arguments.replace("--zones ", "--zones " + FOLDER + "/").split(" "));
      Path path = FOLDER.resolve(run.file);
      FeedOptions options = run.feed.options(!run.window.equals("all"), List.of(path.toString()));
      run.heard = RecordingSink.file(path, options);
      run.results = WindowReport.of("all", Window.ALL, run.heard.window(run.mining.query(3)), 0);
      return run;
    }

    WindowResult window() {
      return (WindowResult) results.get(0);
    }

    SubgraphResult top(String pattern) {
      return results.stream()
          .skip(1)
          .map(SubgraphResult.class::cast)
          .filter(result -> result.pattern().equals(pattern))
          .findFirst()
          .orElseThrow();
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          display-name.csv                               | posts   | 4 | 0 | 2024-03-05T08 | 4 | cdc   | ann1 bob2 cat3 | glaze kiln | 1.430
          handle-country-domain.csv                      | posts   | 4 | 0 | 2024-03-05T08 | 4 | cdc   | ann.example.fr bob.example.de cat.example.uk | glaze kiln | 1.430
          od-counts.csv --window all --weight value --pattern dense | edges | 6 | 0 |    | 4 | dense | a3 | b3 | 900
          own-station-names.csv --column time=fecha --column from=estacion_retiro --column to=estacion_arribo | trips | 8 | 1 | 2024-03-05T08 | 2 | cdc | 1 | 2 | 6
          timezone-column.csv                            | posts   | 6 | 0 | 2024-03-05T08 | 3 | ocd-b | acct0 acct1 acct2 | glaze kiln | 1.399
          zone-name-time.csv                             | posts   | 6 | 0 | 2024-03-05T08 | 3 | ocd-b | acct0 acct1 acct2 | glaze kiln | 1.399
          tags-on-items.csv                              | ratings | 8 | 0 | 2024-03-05T08 | 5 | dense | u1 u2 u3 | m1 m2 | 1.457
          typed-header.inter                             | ratings | 8 | 0 | 2024-03-05T08 | 5 | dense | u1 u2 u3 | m1 m2 | 1.457
          deleted-author.csv --column item=link_id       | ratings | 6 | 4 | 2024-03-05T08 | 3 | dense | acct2 acct3 | t8 t9 | 1.459
          item-first.csv                                 | ratings | 8 | 0 | 2024-03-05T08 | 5 | dense | AUSER000000001 AUSER000000002 AUSER000000003 | B000000001 B000000002 | 1.457
          edges-no-side.csv                              | edges   | 6 | 0 | 2024-03-05T08 | 4 | dense | a1 a2 | b1 b2 | 2
          type-column.csv                                | edges   | 6 | 0 | 2024-03-05T08 | 4 | dense | a1 a2 | b1 b2 | 2
          flights-hhmm.csv                               | edges   | 6 | 0 | 2024-03-05T08 | 4 | dense | a1 a2 | b1 b2 | 2
          stations-no-position.csv                       | trips   | 6 | 0 | 2024-03-05T08 | 4 | dense | 1 2 | 11 12 | 2
          trips-with-stations.zip                        | trips   | 6 | 0 | 2024-03-05T08 | 4 | cdc   | 1 2 | 11 12 | 2
          zones-other-id.csv --zones zones-other-id.geojson | trips | 4 | 0 | 2024-03-05T08 | 2 | cdc  | Z1 Z2 | Z3 Z4 | 2
          centroid-trips.csv --pattern cdc --radius 1500 | trips   | 6 | 0 | 2024-03-15T08 | 4 | cdc   |  |  | 2
          wkt-points.csv --radius 1500                   | trips   | 6 | 0 | 2024-03-15T08 | 4 | cdc   |  |  | 2
          wkt-points.csv --radius 1500 --column from=2 --column to=3 | trips | 6 | 0 | 2024-03-15T08 | 4 | cdc | | | 2
          page-entry-per-line.json --radius 1500         | trips   | 6 | 0 | 2024-03-05T08 | 4 | cdc   |  |  | 2
          chat-export.json --column user=from            | posts   | 6 | 0 | 2024-03-05T08 | 3 | ocd-b | acct_0 acct_1 acct_2 | glaze kiln | 1.399
          chat-export.json                               | posts   | 6 | 0 | 2024-03-05T08 | 3 | ocd-b | user0 user1 user2 | glaze kiln | 1.399
          bluesky-api-posts.jsonl                        | posts   | 6 | 0 | 2024-03-05T08 | 3 | ocd-b | did:plc:x0 did:plc:x1 did:plc:x2 | glaze kiln | 1.399
          """)
  void givesItsRightResult(
      String arguments,
      String feed,
      int used,
      int skipped,
      String hour,
      int nodesA,
      String pattern,
      String a,
      String b,
      double density) {
    Case run = Case.of(arguments);
    assertThat(run.heard.rejections).isEmpty();
    assertThat(run.heard.events).hasSize(used);
    assertThat(run.heard.skips).hasSize(skipped);
    assertThat(run.window().feed()).isEqualTo(feed);
    assertThat(run.window().nodesA()).isEqualTo(nodesA);
    if (hour != null) {
      assertHour(run, hour);
    }
    SubgraphResult top = run.top(pattern);
    assertThat(top.density()).isCloseTo(density, within(0.001));
    if (a != null) {
      assertThat(top.group().a().nodes())
          .map(id -> id.replace(' ', '_'))
          .containsExactlyInAnyOrder(a.split(" "));
      assertThat(top.group().b().nodes()).containsExactlyInAnyOrder(b.split(" "));
    }
  }

  private static void assertHour(Case run, String hour) {
    assertThat(run.heard.events)
        .map(event -> Instant.ofEpochMilli(event.time()).truncatedTo(ChronoUnit.HOURS))
        .containsOnly(Instant.parse(hour + ":00:00Z"));
  }

  @Test
  void stepNumbersGetAWarning() {
    Case run = Case.of("step-time.csv");
    assertThat(run.heard.events).hasSize(6);
    assertThat(run.heard.report)
        .anyMatch(line -> line.matches(".*warning.*--window all.*--date-format.*"));
  }

  @Test
  void stationsWithoutPositionsSayThatTheyHaveNoNeighbours() {
    assertThat(Case.of("stations-no-position.csv --pattern cdc").window().defaults())
        .anyMatch(note -> note.contains("neighbours"));
  }

  @Test
  void jetstreamFramesAreUnwrapped() {
    Case run = Case.of("jetstream-frames.jsonl");
    assertHour(run, "2024-09-09T19");
    assertThat(run.heard.cross()).hasSize(5).allMatch(edge -> edge.matches("did:plc:u\\d>flink"));
  }

  @Test
  void renamedFieldsOfXAreRead() {
    Case run = Case.of("x-renamed-fields.jsonl");
    assertHour(run, "2026-09-01T10");
    assertThat(run.heard.events).hasSize(2);
    assertThat(run.heard.cross()).containsExactly("ann>flink", "ann>late");
  }
}
