package io.tripeel.stream.live;

import static io.tripeel.stream.live.LiveRig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.broker.TestBroker;
import io.tripeel.result.Alert;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.LocalJob;
import io.tripeel.stream.source.EventTimeSettings;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An alert waits neither for a slow miner nor for a long lateness. */
class PromptAlertsITCase {
  @TempDir static Path folder;
  private static TestBroker broker;

  @BeforeAll
  static void startBroker() {
    broker = new TestBroker(folder);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  private static List<Alert> opened(LiveRig rig, String member) {
    return broker.committed(rig.topics.alerts()).stream()
        .map(json -> (Alert) ResultJson.decode(json.getBytes(UTF_8)))
        .filter(alert -> alert.status() == Alert.Status.OPENED)
        .filter(alert -> alert.group().a().nodes().contains(member))
        .toList();
  }

  private static long lastWindowEnd(LiveRig rig) {
    return broker.committed(rig.topics.subgraphs()).stream()
        .mapToLong(json -> ResultJson.decode(json.getBytes(UTF_8)).window().end())
        .max()
        .orElse(Long.MIN_VALUE);
  }

  @Test
  void alertsAndCheckpointsGoOnWhileEveryMinerIsStuck() throws Exception {
    LiveRig rig = new LiveRig(broker, folder, "stuck", 1);
    JobSettings settings = UpgradeFeed.settings();
    rig.settings = settings;
    rig.idle = LiveRig.NEVER;
    rig.send(UpgradeFeed.BEFORE);
    Jobs.BeforeMining stuck =
        end -> {
          if (end > UpgradeFeed.PUBLISHED) {
            new CountDownLatch(1).await();
          }
        };
    try (LocalJob job = rig.start(records -> Jobs.attach(settings, records, stuck))) {
      await().until(() -> opened(rig, "flooder").size() == 3);
      LiveRig.awaitCheckpoint(job);
      assertThat(lastWindowEnd(rig)).isLessThanOrEqualTo(UpgradeFeed.PUBLISHED);
    }
  }

  /** Real trips are sent in the order of their drop-offs, up to the flood's last and no further. */
  @Test
  @Tag("slow")
  void aFloodAmongTripsSentAtDropOffIsKnownAsItsRecordsArrive() throws Exception {
    Instant flood = Instant.parse("2014-01-23T19:00:00Z");
    List<String> rows;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(SharedData.path("labelled/bay-2014-h1.csv.gz")))) {
      rows = new ArrayList<>(new String(in.readAllBytes(), UTF_8).lines().toList());
    }
    String[] names = rows.remove(0).split(",");
    for (int i = 0; i < 60; i++) {
      Instant start = flood.plusSeconds(10L * i);
      rows.add(start + "," + start.plusSeconds(600) + ",900,Pier,37.8,-122.4,901,Dock,37.7,-122.4");
    }
    List<String> messages = new ArrayList<>();
    rows.stream()
        .map(row -> row.split(","))
        .filter(cells -> cells.length == names.length)
        .filter(cells -> Instant.parse(cells[1]).isBefore(flood.plusSeconds(1200)))
        .sorted(Comparator.comparing(cells -> cells[1]))
        .forEach(
            cells ->
                messages.add(
                    IntStream.range(0, names.length)
                        .mapToObj(i -> "\"" + names[i] + "\":\"" + cells[i] + "\"")
                        .collect(Collectors.joining(",", "{", "}"))));
    LiveRig rig = new LiveRig(broker, folder, "drop-off", 3);
    rig.eventTime = EventTimeSettings.auto(Jobs.HOURLY, rig.settings.lookStep(), LiveRig.NEVER);
    rig.send(messages);
    try (LocalJob job = rig.start()) {
      await().until(() -> !opened(rig, "900").isEmpty());
      LiveRig.awaitCheckpoint(job);
      assertThat(opened(rig, "900")).hasSize(1);
      assertThat(lastWindowEnd(rig))
          .as("the lateness still holds earlier windows open")
          .isLessThan(flood.toEpochMilli());
    }
  }
}
