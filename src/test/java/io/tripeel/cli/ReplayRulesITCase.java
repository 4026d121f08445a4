package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.result.Alert;
import io.tripeel.result.format.ResultJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cities with the same events at the same local times, told apart by their rules alone. */
class ReplayRulesITCase {
  private static final String RULES =
      """
      scopes:
        plain: {time-zone: America/Los_Angeles}
        festive: {time-zone: Asia/Kolkata, holidays: 2025-03-17}
        strict: {time-zone: Europe/Berlin, alert-min-score: 1000000}
        muted: {time-zone: Asia/Kolkata}
      mutes:
        - {scope: muted, from: 2025-03-17, until: 2025-03-18, direction: up, reason: surges}
        - {scope: muted, from: 2025-03-17, until: 2025-03-18, direction: down, reason: drops}
        - {scope: muted, from: 2025-03-19, until: 2025-03-19 12:00, reason: morning}
        - {scope: muted, from: 2025-03-19, until: 2025-03-20, kind: scope, reason: whole}
        - {scope: muted, from: 2025-03-19, until: 2025-03-20, node: home, reason: other node}
        - {scope: muted, from: 2025-03-19T06:30Z, until: 2025-03-20, node: pier, reason: fair}
      """;

  @TempDir Path folder;

  /** Commuters stay at home on Monday the 17th, and the pier is busy on the 19th at noon. */
  private Path events() throws IOException {
    List<String> rows = new ArrayList<>(List.of("time,scope,kind,from,to"));
    for (int half = 0; half < 2 * 18; half++) {
      LocalDateTime time = LocalDateTime.parse("2025-03-03T00:10").plusHours(12L * half);
      boolean free =
          time.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0 || time.getDayOfMonth() == 17;
      for (String scope : List.of("plain", "festive", "strict", "muted")) {
        String row = time + "," + scope + ",cross,";
        rows.addAll(Collections.nCopies(200, row + "park,zoo"));
        rows.addAll(Collections.nCopies(free ? 0 : 100, row + "home,work"));
        rows.addAll(Collections.nCopies(half == 33 ? 80 : 0, row + "pier,fair"));
      }
    }
    return Files.write(folder.resolve("events.csv"), rows);
  }

  /** Real trips, given twice. Both copies end at one local time, so Berlin's ends first. */
  @Test
  @Tag("slow")
  void twoCitiesWithTheSameLocalDaysGetTheSameAlerts() throws IOException {
    Path rules =
        Files.writeString(folder.resolve("r.yaml"), "scopes: {berlin: {time-zone: Europe/Berlin}}");
    Run run =
        Run.of(
            "replay",
            SharedData.path("spans/bay-two-cities.csv.gz"),
            "--time-zone=America/Los_Angeles",
            "--alert-min-score=1.75",
            "--pattern=none",
            "--rules",
            rules);
    Map<String, List<Double>> observed =
        opened(run).collect(groupingBy(Alert::scope, mapping(Alert::observed, toList())));
    assertThat(observed.get("sf")).isNotEmpty().isEqualTo(observed.get("berlin"));
  }

  private static Stream<Alert> opened(Run run) {
    return run.out()
        .lines()
        .map(line -> ResultJson.decode(line.getBytes(UTF_8)))
        .filter(result -> result instanceof Alert it && it.status() == Alert.Status.OPENED)
        .map(Alert.class::cast);
  }

  @Test
  void eachScopeIsJudgedByItsOwnRules() throws IOException {
    Path rules = Files.writeString(folder.resolve("rules.yaml"), RULES);
    Run run =
        Run.of(
            "replay",
            events(),
            "--window=12h",
            "--align=local",
            "--alert-step=off",
            "--pattern=none",
            "--rules",
            rules);
    assertThat(run.err()).contains("4 scopes, 6 mutes and 1 holiday").doesNotContain("are cut at");
    assertThat(opened(run))
        .map(alert -> alert.scope() + " " + alert.direction().label() + " " + alert.muted())
        .containsExactlyInAnyOrder(
            "plain down null",
            "plain up null",
            "festive up null",
            "muted down drops",
            "muted up fair");
    assertThat(run.out().lines())
        .as("the end of a hot spot that was muted until then")
        .filteredOn(line -> line.contains("\"closed\"") && line.contains("\"scope\":\"muted\""))
        .isNotEmpty()
        .allMatch(line -> line.contains("\"muted\":"));
  }
}
