package io.tripeel.stream.live;

import static io.tripeel.stream.live.LiveRig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.broker.TestBroker;
import io.tripeel.cli.option.JobFlags;
import io.tripeel.result.Alert;
import io.tripeel.result.Result;
import io.tripeel.result.WindowResult;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** A live job under {@code --rules}, from a folder that is laid out as a mounted ConfigMap is. */
@Tag("slow")
class RulesITCase {
  private static final LocalDateTime SATURDAY = LocalDateTime.parse("2025-03-08T00:00");

  @TempDir static Path folder;
  private static TestBroker broker;
  @TempDir Path mount;

  @BeforeAll
  static void startBroker() {
    broker = new TestBroker(folder);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  /** The kubelet writes a new folder, and swaps a link to it. */
  private Path publish(String rules) throws IOException {
    Path version = Files.createTempDirectory(mount, "..");
    Files.writeString(version.resolve("rules.yaml"), rules);
    Path link = Files.createSymbolicLink(mount.resolve("..data_tmp"), version.getFileName());
    Files.move(link, mount.resolve("..data"), ATOMIC_MOVE);
    Path file = mount.resolve("rules.yaml");
    return Files.exists(file) ? file : Files.createSymbolicLink(file, Path.of("..data/rules.yaml"));
  }

  private static LocalJob start(LiveRig rig, Object rules, String flags) throws Exception {
    String[] words = (flags + " --pattern none --rules " + rules).split(" ");
    rig.settings = CommandLine.populateCommand(new JobFlags(), words).settings(rig.state);
    return rig.start();
  }

  /** An event whose time has no offset. */
  private static String event(String scope, LocalDateTime time, String from) {
    return "{\"time\":\"%s\",\"scope\":\"%s\",\"kind\":\"cross\",\"from\":\"%s\",\"to\":\"%s gate\"}"
        .formatted(time, scope, from, from);
  }

  private static Stream<Result> decode(List<String> records) {
    return records.stream().map(json -> ResultJson.decode(json.getBytes(UTF_8)));
  }

  private static void usualHour(LiveRig rig, int hour) {
    rig.send(Collections.nCopies(20, event("sf", SATURDAY.plusHours(hour).plusMinutes(1), "park")));
  }

  /** Sends an hour with a surge, and returns the alert that it opens. */
  private static Alert surge(LiveRig rig, int hour, String node) {
    List<String> events = new ArrayList<>();
    for (int i = 0; i < 320; i++) {
      LocalDateTime time = SATURDAY.plusHours(hour).plusSeconds(10L * i);
      events.add(event("sf", time, i % 16 == 0 ? "park" : node));
    }
    rig.send(events);
    return await()
        .until(
            () ->
                decode(broker.committed(rig.topics.alerts()))
                    .map(Alert.class::cast)
                    .filter(alert -> alert.group().a().nodes().contains(node))
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  @Test
  void anEditIsTakenUpAndOutlastsAFaultyOneAndARestartWithoutTheFile() throws Exception {
    String scopes = "scopes: {sf: {time-zone: America/Los_Angeles, alert-warm-up: 6h}}\n";
    Path file = publish(scopes);
    LiveRig rig = new LiveRig(broker, folder, "edited", 1);
    try (LocalJob job = start(rig, file, "--window 1h")) {
      for (int hour = 0; hour < 12; hour++) {
        usualHour(rig, hour);
      }
      assertThat(surge(rig, 12, "pier").muted()).isNull();

      String edit =
          scopes + "mutes: [{from: 2025-03-08 13:00, until: 2025-03-09, reason: parade}]\n";
      publish(edit);
      Path copy = Path.of(StateDir.show(rig.state.lastGoodRules()));
      await().until(() -> Files.readString(copy).equals(edit));
      publish(scopes + "mutes: [{form: 2025-03-08}]");
      assertThat(rig.awaitTrouble("rules_faulty")).contains("rules.yaml:2: unknown key 'form'");
      assertThat(surge(rig, 13, "zoo").muted()).isEqualTo("parade");
      rig.state.stop(job);
    }
    Files.delete(file);
    try (LocalJob job = start(rig, file, "--window 1h")) {
      assertThat(rig.awaitTrouble("rules_faulty")).contains("cannot read --rules");
      assertThat(surge(rig, 14, "dock").muted()).isEqualTo("parade");
      publish(scopes);
      await().until(() -> rig.trouble("rules_faulty").isEmpty());
      assertThat(surge(rig, 15, "fair").muted()).isNull();
      rig.state.stop(job);
    }
  }

  @Test
  void localDaysCloseAsInAReplayAndAScopeWithStateKeepsItsZone() throws Exception {
    String flags = "--window 1d --align local --alert-step off";
    String scopes = "scopes:\n  la: {time-zone: America/Los_Angeles}\n  in: {time-zone: %s}\n";
    Object file = publish(scopes.formatted("Asia/Kolkata")).toUri();
    List<String> events = new ArrayList<>();
    for (int hour = 0; hour < 64; hour++) {
      var time = SATURDAY.plusHours(8 + hour).atZone(ZoneOffset.UTC);
      for (String scope : List.of("la", "in")) {
        String zone = scope.equals("la") ? "America/Los_Angeles" : "Asia/Kolkata";
        LocalDateTime local = time.withZoneSameInstant(ZoneId.of(zone)).toLocalDateTime();
        events.add(event(scope, local, "park"));
      }
    }
    LiveRig rig = new LiveRig(broker, folder, "days", 2);
    rig.idle = LiveRig.NEVER;
    rig.send(events);
    try (LocalJob job = start(rig, file, flags)) {
      // The feed is at 23:00 UTC, past Kolkata's third midnight and before the next in UTC.
      await().until(() -> broker.results(rig.topics).size() >= 5);
      rig.state.stop(job);
    }
    assertThat(decode(broker.results(rig.topics)).map(WindowResult.class::cast))
        .map(day -> day.timeZone() + " " + day.events())
        .containsExactlyInAnyOrder(
            "America/Los_Angeles 24",
            "America/Los_Angeles 23",
            "Asia/Kolkata 11",
            "Asia/Kolkata 24",
            "Asia/Kolkata 24");

    publish(scopes.formatted("Asia/Dhaka"));
    try (LocalJob job = start(rig, file, flags)) {
      await().until(() -> job.awaitEnd(Duration.ZERO));
      assertThatThrownBy(job::finish)
          .hasMessageContaining("'in' were cut in Asia/Kolkata, and would now be in Asia/Dhaka");
    }
    publish(scopes.formatted("Asia/Kolkata") + "  np: {time-zone: Asia/Kathmandu}");
    List<String> newCity = List.of(event("np", SATURDAY.plusHours(77), "temple"));
    events.addAll(newCity);
    rig.send(newCity);
    rig.idle = 2000;
    try (LocalJob job = start(rig, file, flags)) {
      rig.expect(job, Jobs.replay(events, rig.settings));
    }
  }
}
