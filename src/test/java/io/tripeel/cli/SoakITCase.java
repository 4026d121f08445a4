package io.tripeel.cli;

import static io.tripeel.stream.Jobs.HOUR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tripeel.Launched;
import io.tripeel.broker.TestBroker;
import io.tripeel.broker.Topics;
import io.tripeel.result.format.ResultJson;
import io.tripeel.stream.Jobs;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.TimedMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A job in a process of its own is killed, frozen, stopped and cut off from its broker while it
 * reads a feed with disorder, wrong clocks, stragglers and junk. Its topics must then equal the
 * replay of the records that it did not report, and its counts must add up to the offsets.
 *
 * <p>An early look equals the replay's only if no record misses its step without missing its
 * window. So here a record is either within the lateness, or of a window that is already published,
 * and no window closes for silence before the feed has ended. That holds every alert to the replay.
 *
 * <p>The seed fixes the feed and the faults, but not what the job is doing when one strikes. {@code
 * -Dtripeel.seed=N} tries another.
 */
@Tag("slow")
class SoakITCase {
  private static final int HOURS = 48;
  private static final int PARTITIONS = 3;
  private static final long DISORDER = Duration.ofMinutes(4).toMillis();
  private static final long END = Jobs.START + HOURS * HOUR;

  /** Longer than the transaction time-out and the broker's memory of an id together. */
  private static final Duration FREEZE = Duration.ofSeconds(6);

  private static final String CONFIG =
      """
      algorithm: grd
      lateness: 5m
      parallelism: 2
      flink.execution.checkpointing.interval: 500ms
      kafka.transaction.timeout.ms: 3000
      """;

  private enum Fault {
    KILL,
    FREEZE,
    BROKER_RESTART,
    KILL_DURING_OUTAGE,
    STOP
  }

  /** A trip and the time at which its producer sends it. */
  private record Delayed(long sendTime, TimedMessage trip) {}

  @TempDir Path folder;
  private final Random random = new Random(Long.getLong("tripeel.seed", 1));

  /** Every message by its place, which is its partition and offset as a rejection names them. */
  private final Map<String, String> sent = new LinkedHashMap<>();

  private final long[] endOffsets = new long[PARTITIONS];
  private TestBroker broker;
  private Topics topics;
  private Launched job;

  @Test
  void theTopicsEqualTheReplayAndTheCountsAddUp() throws Exception {
    Files.writeString(folder.resolve("job.yaml"), CONFIG);
    List<Fault> faults = new ArrayList<>(List.of(Fault.values()));
    faults.add(Fault.FREEZE);
    Collections.shuffle(faults, random);
    List<Delayed> feed = feed();
    String counts;
    try (TestBroker started = new TestBroker(folder, TestBroker.FORGETFUL)) {
      broker = started;
      topics = broker.topics(Topics.EVENTS, PARTITIONS);
      try {
        job = start("1d");
        long round = HOURS * HOUR / faults.size();
        for (int i = 0; i < faults.size(); i++) {
          long from = Jobs.START + i * round;
          send(feed, from, from + round / 2);
          awaitWindowsUpTo(from + HOUR);
          sendStraggler(from + random.nextLong(HOUR));
          send(feed, from + round / 2, from + round);
          // Within two checkpoints of new windows, where a fault can do the most harm.
          Thread.sleep(random.nextInt(1000));
          strike(faults.get(i));
        }
        send(feed, END, Long.MAX_VALUE);
        awaitWindowsUpTo(END - HOUR);
        job.stop();
        job = start("2s");
        awaitWindowsUpTo(END);
        counts = job.stop().err();
      } finally {
        job.close();
      }
      verify(counts);
    }
  }

  private List<Delayed> feed() {
    List<Delayed> feed = new ArrayList<>();
    for (TimedMessage trip : new SyntheticCity(7, Jobs.START, HOURS, 300, 3, 150).messages()) {
      feed.add(new Delayed(trip.time() + random.nextLong(DISORDER), trip));
    }
    feed.sort(Comparator.comparingLong(Delayed::sendTime));
    return feed;
  }

  private Launched start(String idle) throws IOException {
    return Launched.tripeel(
        folder,
        "run",
        "--bootstrap-server=" + broker.cluster(),
        "--config=job.yaml",
        "--idle=" + idle,
        "--subgraphs-topic=" + topics.subgraphs(),
        "--alerts-topic=" + topics.alerts(),
        "--rejected-topic=" + topics.rejected());
  }

  private void strike(Fault fault) throws Exception {
    switch (fault) {
      case KILL -> {
        job.close();
        job = start("1d");
      }
      case FREEZE -> {
        job.signal("STOP");
        Thread.sleep(FREEZE.toMillis());
        job.signal("CONT");
      }
      case BROKER_RESTART -> {
        broker.close();
        broker.start();
      }
      case KILL_DURING_OUTAGE -> {
        broker.close();
        job.close();
        broker.start();
        job = start("1d");
      }
      case STOP -> {
        job.stop();
        job = start("1d");
      }
    }
  }

  /** Sends a stretch of the feed, and among it junk and bursts from devices with wrong clocks. */
  private void send(List<Delayed> feed, long from, long to) {
    List<String> messages = new ArrayList<>();
    for (Delayed next : feed) {
      if (next.sendTime() < from || next.sendTime() >= to) {
        continue;
      }
      messages.add(new String(next.trip().json(), UTF_8));
      switch (random.nextInt(1500)) {
        case 0 -> messages.add("{\"time\":");
        case 1 -> messages.add(tripAt(Jobs.START - 400 * 24 * HOUR));
        case 2 ->
            messages.addAll(
                Collections.nCopies(15, tripAt(System.currentTimeMillis() + 24 * HOUR)));
        default -> {}
      }
    }
    send(messages);
  }

  private void sendStraggler(long time) {
    send(List.of(tripAt(time)));
  }

  private static String tripAt(long time) {
    TimedMessage any = new SyntheticCity(7, Jobs.START, 1, 10, 0, 1).messages().iterator().next();
    String trip = new String(any.json(), UTF_8);
    return "{\"time\":" + time + trip.substring(trip.indexOf(','));
  }

  private void send(List<String> messages) {
    int[] partitions = random.ints(messages.size(), 0, PARTITIONS).toArray();
    broker.send(topics.events(), messages, i -> partitions[i]);
    for (int i = 0; i < partitions.length; i++) {
      int partition = partitions[i];
      sent.put(topics.events() + "-" + partition + "@" + endOffsets[partition]++, messages.get(i));
    }
  }

  private void awaitWindowsUpTo(long end) {
    Awaitility.await()
        .atMost(Duration.ofMinutes(3))
        .pollInterval(Duration.ofMillis(300))
        .untilAsserted(
            () ->
                assertThat(
                        broker.committed(topics.subgraphs()).stream()
                            .anyMatch(r -> endOf(r) >= end))
                    .as(job::err)
                    .isTrue());
  }

  private static long endOf(String record) {
    return ResultJson.decode(record.getBytes(UTF_8)).window().end();
  }

  private void verify(String counts) throws IOException {
    Set<String> reported = new HashSet<>();
    int late = 0;
    for (String record : broker.written(topics.rejected())) {
      JsonNode rejection = new ObjectMapper().readTree(record);
      String place = rejection.get("source").asText() + "@" + rejection.get("line").asLong();
      assertThat(sent).containsKey(place);
      assertThat(reported.add(place)).as("reported once: %s", record).isTrue();
      late += rejection.get("outcome").asText().equals("late") ? 1 : 0;
    }
    assertThat(late).isPositive();
    assertThat(reported.size()).as("few records are reported").isLessThan(sent.size() / 50);

    sent.keySet().removeAll(reported);
    Path kept = Files.write(folder.resolve("kept.jsonl"), sent.values());
    Run replay = Run.of("replay", kept, "--config", folder.resolve("job.yaml"));
    Matcher ofReplay =
        Pattern.compile("[\\d,]+ used, [\\d,]+ skipped, (?=0 rejected)").matcher(replay.err());
    assertThat(ofReplay.find()).as(replay.err()).isTrue();
    assertThat(counts)
        .contains(
            String.format(
                Locale.ROOT,
                "%,d records read: %s%,d rejected, %,d late",
                Arrays.stream(endOffsets).sum(),
                ofReplay.group(),
                reported.size() - late,
                late));
    // A replay also closes the window of the trips that are dated tomorrow.
    List<String> expected = replay.out().lines().filter(record -> endOf(record) <= END).toList();
    List<String> alerts = expected.stream().filter(SoakITCase::isAlert).toList();
    assertThat(alerts).anyMatch(alert -> alert.contains("\"asOf\""));
    assertThat(broker.written(topics.alerts())).containsExactlyElementsOf(alerts);
    assertThat(broker.written(topics.subgraphs()))
        .containsExactlyElementsOf(expected.stream().filter(record -> !isAlert(record)).toList());
  }

  private static boolean isAlert(String record) {
    return record.contains("\"type\":\"alert\"");
  }
}
