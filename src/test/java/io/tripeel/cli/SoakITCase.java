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
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A job in a process of its own is killed, frozen, stopped, rescaled and cut off from its broker
 * while it reads a feed of several scopes with disorder, wrong clocks, stragglers and junk. Exactly
 * the stragglers must be late and the junk rejected, the topics must equal the replay of the rest,
 * and the counts must add up to the offsets.
 *
 * <p>Results equal the replay's only if no record misses its step, so a trip is delayed at most
 * until just after its step's end, for which even the least lateness waits. No window closes for
 * silence before the feed has ended. Odd seeds use the default lateness, under which alerts may
 * look ahead of the watermark, so only even seeds, which fix it, hold alerts and scores to the
 * replay too.
 *
 * <p>The seed fixes the feed and the faults, but not what the job is doing when one strikes. {@code
 * -Dtripeel.seeds=3,4,5} tries others.
 */
@Tag("slow")
class SoakITCase {
  private static final int HOURS = 48;
  private static final int PARTITIONS = 3;
  private static final List<String> SCOPES = List.of("north", "south", "west");
  private static final long SLIDE = HOUR / 2;
  private static final long STEP = HOUR / 6;
  private static final long LEAST_LATENESS = Duration.ofMinutes(1).toMillis();
  private static final long END = Jobs.START + HOURS * HOUR;

  /** Longer than the transaction time-out and the broker's memory of an id together. */
  private static final Duration FREEZE = Duration.ofSeconds(6);

  private static final String CONFIG =
      """
      algorithm: grd
      slide: 30m
      alert-step: 10m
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
  private record Delayed(long sendTime, String trip) {}

  @TempDir Path folder;
  private Random random;

  /** Every message by its place, which is its partition and offset as a rejection names them. */
  private final Map<String, String> sent = new LinkedHashMap<>();

  /** The outcome of each message that must be reported. */
  private final Map<String, String> doomed = new HashMap<>();

  /** Trips from a clock that is a day ahead. They may wait or be rejected, but are never late. */
  private final Set<String> ahead = new HashSet<>();

  private int starts;
  private boolean fixedLateness;
  private final long[] endOffsets = new long[PARTITIONS];
  private TestBroker broker;
  private Topics topics;
  private Launched job;

  static Stream<Long> seeds() {
    return Stream.of(System.getProperty("tripeel.seeds", "1,2").split(",")).map(Long::valueOf);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTopicsEqualTheReplayAndTheCountsAddUp(long seed) throws Exception {
    random = new Random(seed);
    fixedLateness = seed % 2 == 0;
    Files.writeString(folder.resolve("job.yaml"), CONFIG + (fixedLateness ? "lateness: 1m" : ""));
    List<Fault> faults = new ArrayList<>(List.of(Fault.values()));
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
          send(List.of(doom(tripAt(from - 1 - random.nextLong(HOUR)), "late")));
          send(feed, from + round / 2, from + round);
          // Within two checkpoints of new windows, where a fault can do the most harm.
          Thread.sleep(random.nextInt(1000));
          strike(faults.get(i));
        }
        send(feed, END, Long.MAX_VALUE);
        awaitWindowsUpTo(END - 4 * HOUR);
        job.stop();
        job = start("2s");
        awaitWindowsUpTo(END + SLIDE);
        counts = job.stop().err();
      } finally {
        job.close();
      }
      verify(counts);
    }
  }

  private List<Delayed> feed() {
    List<Delayed> feed = new ArrayList<>();
    for (String scope : SCOPES) {
      for (TimedMessage trip :
          new SyntheticCity(random.nextLong(), Jobs.START, HOURS, 100, 2, 100).messages()) {
        long latest = trip.time() - trip.time() % STEP + STEP + LEAST_LATENESS;
        feed.add(
            new Delayed(
                random.nextLong(trip.time(), latest),
                inScope(new String(trip.json(), UTF_8), scope)));
      }
    }
    feed.sort(Comparator.comparingLong(Delayed::sendTime));
    return feed;
  }

  private static String inScope(String trip, String scope) {
    return trip.substring(0, trip.lastIndexOf('}')) + ",\"scope\":\"" + scope + "\"}";
  }

  /** Each start has another parallelism than the one before. */
  private Launched start(String idle) throws IOException {
    return Launched.tripeel(
        folder,
        "run",
        "--bootstrap-server=" + broker.cluster(),
        "--config=job.yaml",
        "--idle=" + idle,
        "--parallelism=" + (1 + ++starts % 3),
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
      messages.add(next.trip());
      // Before the first window has closed, no date would be late.
      switch (from == Jobs.START ? -1 : random.nextInt(1500)) {
        case 0 -> messages.add(doom("{\"time\":", "rejected"));
        case 1 -> messages.add(doom(tripAt(Jobs.START - 400 * 24 * HOUR), "late"));
        case 2 -> {
          String trip = tripAt(System.currentTimeMillis() + 24 * HOUR);
          ahead.add(trip);
          messages.addAll(Collections.nCopies(15, trip));
        }
        default -> {}
      }
    }
    send(messages);
  }

  private String doom(String message, String outcome) {
    doomed.put(message, outcome);
    return message;
  }

  private String tripAt(long time) {
    TimedMessage any = new SyntheticCity(7, Jobs.START, 1, 10, 0, 1).messages().iterator().next();
    String trip = new String(any.json(), UTF_8);
    return inScope(
        "{\"time\":" + time + trip.substring(trip.indexOf(',')),
        SCOPES.get(random.nextInt(SCOPES.size())));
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
        .pollInterval(Duration.ofMillis(700))
        .untilAsserted(
            () ->
                assertThat(
                        broker.committed(topics.subgraphs()).stream()
                            .filter(
                                record ->
                                    record.contains("\"type\":\"window\"") && endOf(record) >= end)
                            .map(SoakITCase::scopeOf))
                    .as(job::err)
                    .containsAll(SCOPES));
  }

  private static String scopeOf(String record) {
    return ResultJson.decode(record.getBytes(UTF_8)).scope();
  }

  private static long endOf(String record) {
    return ResultJson.decode(record.getBytes(UTF_8)).window().end();
  }

  private void verify(String counts) throws IOException {
    Map<String, String> reported = new HashMap<>();
    for (String record : broker.written(topics.rejected())) {
      JsonNode rejection = new ObjectMapper().readTree(record);
      String place = rejection.get("source").asText() + "@" + rejection.get("line").asLong();
      assertThat(sent).containsKey(place);
      assertThat(reported.put(place, rejection.get("outcome").asText()))
          .as("reported once: %s", record)
          .isNull();
    }
    sent.forEach(
        (place, message) -> {
          String outcome = reported.getOrDefault(place, "used");
          if (ahead.contains(message)) {
            assertThat(outcome).as(message).isNotEqualTo("late");
          } else {
            assertThat(outcome).as(message).isEqualTo(doomed.getOrDefault(message, "used"));
          }
        });
    int late = Collections.frequency(reported.values(), "late");

    sent.keySet().removeAll(reported.keySet());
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
    List<String> expected =
        replay.out().lines().filter(record -> endOf(record) <= END + SLIDE).toList();
    List<String> alerts = expected.stream().filter(SoakITCase::isAlert).toList();
    assertThat(alerts).anyMatch(alert -> alert.contains("\"asOf\""));
    List<String> raised = broker.written(topics.alerts());
    assertThat(raised)
        .map(alert -> ResultJson.decode(alert.getBytes(UTF_8)).id())
        .isNotEmpty()
        .doesNotHaveDuplicates();
    if (fixedLateness) {
      assertSameInEachScope(raised, alerts);
    }
    assertSameInEachScope(
        broker.written(topics.subgraphs()),
        expected.stream().filter(record -> !isAlert(record)).toList());
  }

  /** Scopes may interleave in any way. */
  private void assertSameInEachScope(List<String> written, List<String> expected) {
    assertThat(comparable(written)).containsExactlyElementsOf(comparable(expected));
  }

  private List<String> comparable(List<String> records) {
    return records.stream()
        .sorted(Comparator.comparing(SoakITCase::scopeOf))
        .map(
            record ->
                fixedLateness ? record : record.replaceAll(",\"(score|expected)\":[^,}]*", ""))
        .toList();
  }

  private static boolean isAlert(String record) {
    return record.contains("\"type\":\"alert\"");
  }
}
