package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.ChunkReader;
import io.tripeel.stream.state.ChunkTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepCutterTest {
  private static final long MINUTE = 60_000;

  private final StoreRig store = new StoreRig();

  private void open(Windows windows, long stepMinutes) throws Exception {
    store.open(Jobs.settings(windows, FeedOptions.defaults(), stepMinutes * MINUTE, 0));
  }

  @AfterEach
  void close() throws Exception {
    store.close();
  }

  private void send(long minute, String from) throws Exception {
    store.send(FeedKind.POSTS, minute * MINUTE, EdgeKind.CROSS, from, "");
  }

  /** The edges of the steps that end now, as "minute that the step ends, source". */
  private List<String> advanceTo(long minute) throws Exception {
    store.advanceTo(minute * MINUTE);
    List<String> edges = new ArrayList<>();
    for (OutputRecord step : store.take(PaneStore.STEPS)) {
      assertThat(new ChunkReader(step.value()).feed).isEqualTo(FeedKind.POSTS);
      ChunkTest.edgesOf(step.value()).forEach(e -> edges.add(step.end() / MINUTE + " " + e.from()));
    }
    return edges;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 37, 300})
  void eachEventIsInItsStepOnceHoweverTheWatermarkMoves(int jump) throws Exception {
    open(Windows.of(Duration.ofMinutes(90), Duration.ofHours(1)), 5);
    Random random = new Random(jump);
    NavigableMap<Long, List<String>> expected = new TreeMap<>();
    for (long now = 0; now < 600; now += jump) {
      for (int i = 0; now < 300 && i < jump; i++) {
        long time = now * MINUTE + random.nextLong((jump + 20) * MINUTE);
        long end = time / (5 * MINUTE) * 5 + 5;
        store.buffer(FeedKind.POSTS, time, EdgeKind.CROSS, "e" + time, "");
        expected.computeIfAbsent(end, unused -> new ArrayList<>()).add(end + " e" + time);
      }
      var due = expected.headMap(now + jump, true);
      assertThat(advanceTo(now + jump))
          .containsExactlyInAnyOrderElementsOf(
              due.values().stream().flatMap(List::stream).toList());
      due.clear();
    }
    assertThat(expected).isEmpty();
    assertThat(store.statesInUse()).doesNotContain("steps-sent");
  }

  @Test
  void straysAndStandingEdgesAreInNoStep() throws Exception {
    open(Jobs.HOURLY, 5);
    store.send(FeedKind.TRIPS, 0, EdgeKind.CROSS, "stray", "");
    store.send(FeedKind.TRIPS, HOUR, EdgeKind.CROSS, "stray", "");
    store.send(0, EdgeKind.ADD_A, "standing", "");
    store.send(0, EdgeKind.SIDE_A, "side", "");
    send(1, "a");
    send(2, "b");
    send(3, "c");
    assertThat(advanceTo(120)).containsExactly("5 side", "5 a", "5 b", "5 c");
  }

  @Test
  void anEventThatMissedItsStepCountsForItsWindow() throws Exception {
    open(Jobs.HOURLY, 5);
    send(1, "a");
    assertThat(advanceTo(10)).containsExactly("5 a");
    send(2, "slow");
    assertThat(advanceTo(60)).isEmpty();
    assertThat(store.closeUpTo(1)).containsExactly("1 CROSS a", "1 CROSS slow");
  }

  @Test
  void theStepMayChangeAtARestart() throws Exception {
    open(Jobs.HOURLY, 0);
    send(1, "a");
    assertThat(advanceTo(5)).isEmpty();
    open(Jobs.HOURLY, 5);
    send(6, "b");
    send(11, "c");
    assertThat(advanceTo(10)).containsExactly("10 a", "10 b");
    open(Jobs.HOURLY, 20);
    send(21, "d");
    assertThat(advanceTo(15)).isEmpty();
    assertThat(advanceTo(20)).containsExactly("20 c");
    open(Jobs.HOURLY, 0);
    assertThat(advanceTo(60)).isEmpty();
    assertThat(store.closeUpTo(1)).hasSize(4);
  }

  @Test
  void aLargeStepComesInNumberedChunks() throws Exception {
    open(Jobs.HOURLY, 5);
    for (int i = 0; i < 1000; i++) {
      store.buffer(FeedKind.POSTS, i, EdgeKind.CROSS, i + "-".repeat(1000), "");
    }
    store.advanceTo(HOUR);
    List<OutputRecord> chunks = store.take(PaneStore.STEPS);
    assertThat(chunks).extracting(OutputRecord::order).containsExactly(0, 1, 2, 3);
    assertThat(chunks).flatMap(chunk -> ChunkTest.edgesOf(chunk.value())).hasSize(1000);
  }
}
