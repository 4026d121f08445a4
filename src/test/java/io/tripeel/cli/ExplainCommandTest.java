package io.tripeel.cli;

import static io.tripeel.result.Alert.Status.CLOSED;
import static io.tripeel.result.Alert.Status.OPENED;
import static io.tripeel.result.Alert.Status.UPDATED;
import static io.tripeel.result.Samples.alert;
import static io.tripeel.result.Samples.group;
import static io.tripeel.result.Samples.hour;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Kind;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  private static final List<String> ROWS =
      List.of(
          "time,from,to,note",
          "2025-03-03 00:05,a,x,\"one, quoted\"",
          "2025-03-03 00:10,a,x,two",
          "2025-03-03 00:20,a,y,other target",
          "2025-03-03 00:30,b,x,other source",
          "never,a,x,rejected",
          "2025-03-03 01:00,a,x,next hour",
          "2025-03-03 02:00,a,x,ordinary again");

  @TempDir Path folder;
  private Path events;

  @BeforeEach
  void writeEvents() throws IOException {
    events = Files.write(folder.resolve("events.csv"), ROWS);
  }

  private Run explain(String id, Result... results) throws IOException {
    Path file = folder.resolve("results.jsonl");
    Files.writeString(file, Samples.print(Format.JSONL, List.of(results)));
    return Run.of("explain", id, events, "--results", file);
  }

  private static void assertRows(Run run, int... rows) {
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.out().lines().skip(1))
        .containsExactlyElementsOf(IntStream.of(rows).mapToObj(ROWS::get).toList());
    assertThat(run.out()).startsWith(ROWS.get(0));
  }

  @Test
  void withoutResultsItReplaysAtTheWindowLengthThatTheIdTells() throws IOException {
    Path posts =
        Files.write(
            folder.resolve("posts.csv"),
            List.of(
                "time,user,text",
                "2025-03-03 00:05,Ann,@bob #Tea #jam",
                "2025-03-03 00:06,cy,#egg",
                "2025-03-03 00:07,BOB,#tea #JAM",
                "2025-03-03 00:40,ann,#tea #jam"));
    String id = "all/%d-%d/cdc/1".formatted(hour(0).start(), hour(0).start() + 1_800_000);
    Run run = Run.of("explain", id, posts, "--size=2", "--line-numbers");
    assertThat(run.out().lines())
        .as(run.err())
        .containsExactly(
            posts + ":2:2025-03-03 00:05,Ann,@bob #Tea #jam",
            posts + ":4:2025-03-03 00:07,BOB,#tea #JAM");
    assertThat(run.err())
        .contains("2025-03-03 00:00 to 00:30 UTC: @ann, @bob -> #jam, #tea", "2 rows");
  }

  @Test
  void anEarlyAlertEndsAtItsTimeAndAHotSpotTakesInAllItsAlerts() throws IOException {
    Result[] life = {
      alert("h", Kind.PAIR, OPENED, hour(0), 10, 5, group("a", "x")),
      alert("h", Kind.PAIR, UPDATED, hour(0), 0, 5, group("a", "x")),
      alert("h", Kind.PAIR, UPDATED, hour(1), 0, 5, group("a", "x")),
      alert("h", Kind.PAIR, CLOSED, hour(2), 0, 0, group("a", "x"))
    };
    assertRows(explain(life[0].id(), life), 1);
    assertRows(explain(life[1].id(), life), 1, 2);
    assertRows(explain("h", life), 1, 2, 6);
  }

  @Test
  void unlistedMembersCountOnAWideSideAndAreOwnedUpToElsewhere() throws IOException {
    Group cut =
        new Group(
            new GroupSide(2, false, List.of("a"), List.of(), List.of()),
            new GroupSide(2, false, List.of("x"), List.of(), List.of()),
            List.of(),
            true);
    Group fan = new Group(group("a", "x").a(), cut.b(), List.of(), true);
    assertRows(explain("h", alert("h", Kind.SCOPE, OPENED, hour(0), 0, 5, cut)), 1, 2, 3, 4);
    assertRows(explain("h", alert("h", Kind.FAN_OUT, OPENED, hour(0), 0, 5, fan)), 1, 2, 3);
    Run partial = explain("h", alert("h", Kind.GROUP, OPENED, hour(0), 0, 5, cut));
    assertRows(partial, 1, 2);
    assertThat(partial.err()).contains("only its heaviest members");
  }

  @Test
  void theResultsTellTheTimeZoneOfTheRows() throws IOException {
    Result window = Samples.trips(hour(5), 4).withContext(ZoneId.of("America/New_York"), List.of());
    assertRows(
        explain("h", window, alert("h", Kind.PAIR, OPENED, hour(5), 0, 5, group("b", "x"))), 4);
  }

  @Test
  void aDropToNothingIsExplainedByNoRows() throws IOException {
    Alert dark =
        new Alert(
            "all",
            hour(0),
            null,
            "h",
            Kind.FAN_OUT,
            OPENED,
            "no trips",
            0,
            9,
            5,
            0,
            1,
            List.of(),
            group("dock", "x"),
            Alert.Direction.DOWN,
            null);
    Run run = explain("h", dark);
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err()).contains("0 rows");
  }

  @Test
  void whatCannotBeExplainedIsRefusedWithItsCause() throws IOException {
    Result elsewhere = Samples.subgraph("other", hour(0), List.of("a"), List.of("x"));
    Result mined = Samples.subgraph(null, null, List.of("a"), List.of("x"));
    assertRefused(explain("gone", elsewhere), "has the id gone in ");
    assertRefused(explain(elsewhere.id(), elsewhere), "no row of these files");
    assertRefused(explain(mined.id(), mined), "a result of mine");
    assertRefused(Run.of("explain", "h", "-"), "give --results");
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.err()).contains(cause);
    assertThat(run.exit()).isEqualTo(2);
  }
}
