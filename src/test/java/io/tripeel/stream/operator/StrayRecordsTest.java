package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.OutputRecord;
import io.tripeel.stream.Windows;
import io.tripeel.stream.state.Chunk;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StrayRecordsTest {
  private static final JobSettings SLIDING =
      Jobs.settings(Windows.of(Duration.ofHours(2), Duration.ofHours(1)));

  private final StoreRig store = new StoreRig();

  @AfterEach
  void close() throws Exception {
    store.close();
  }

  private void send(FeedKind feed, long hour, String from) throws Exception {
    store.send(feed, hour * HOUR, EdgeKind.CROSS, from, "");
  }

  private List<String> strayLines() {
    return store.take(PaneStore.STRAYS).stream().map(OutputRecord::key).toList();
  }

  @Test
  void aStrayOfAnyFeedThatComesFirstIsRejectedAmongAnyOther() throws Exception {
    store.open(Jobs.settings(Jobs.HOURLY));
    long hour = 0;
    for (FeedKind usual : FeedKind.values()) {
      for (FeedKind stray : EnumSet.complementOf(EnumSet.of(usual))) {
        hour += 1000; // Long enough for the scope to be forgotten.
        send(stray, hour, "stray");
        send(usual, hour, "a");
        send(usual, hour, "b");
        assertThat(store.closeUpTo(hour + 1))
            .endsWith((hour + 1) + " CROSS a", (hour + 1) + " CROSS b")
            .noneMatch(edge -> edge.contains("stray"));
        assertThat(store.take(PaneStore.STRAYS))
            .singleElement()
            .extracting(record -> new String(record.value(), UTF_8))
            .asString()
            .contains("\"reason\":\"other feed\"", "of the " + stray + " feed", "holds " + usual);
      }
    }
  }

  @Test
  void aStrayAloneInItsWindowsIsRejectedOnceAlsoAcrossARestart() throws Exception {
    store.open(SLIDING);
    send(FeedKind.POSTS, 0, "a");
    send(FeedKind.POSTS, 0, "b");
    send(FeedKind.TRIPS, 5, "stray");
    store.closeUpTo(6);
    assertThat(strayLines()).containsExactly("in@3");
    store.open(SLIDING);
    assertThat(store.closeUpTo(9)).isEmpty();
    assertThat(strayLines()).isEmpty();
    assertThat(store.accumulators())
        .containsEntry("USED:", -1L)
        .containsEntry("REJECTED:other feed", 1L);
  }

  @Test
  void aStrayThatOpensAScopeDoesNotCaptureIt() throws Exception {
    store.open(SLIDING);
    send(FeedKind.TRIPS, 0, "stray");
    send(FeedKind.POSTS, 1, "a");
    assertThat(store.closeUpTo(9)).containsExactly("1 CROSS stray", "2 CROSS a", "3 CROSS a");
    assertThat(strayLines()).isEmpty();
  }

  @Test
  void sideEdgesGoWithAnyFeedAndNeverOutvoteIt() throws Exception {
    store.open(Jobs.settings(Jobs.HOURLY));
    send(FeedKind.POSTS, 0, "a");
    for (int hour = 0; hour < 2; hour++) {
      store.send(hour * HOUR, EdgeKind.SIDE_A, "u", "v");
      store.send(hour * HOUR, EdgeKind.SIDE_B, "p", "q");
    }
    assertThat(store.closeUpTo(9)).hasSize(5);
    WindowLoad.ChunkSource second =
        visitor -> {
          for (Chunk chunk : store.mined()) {
            if (chunk.time() == 2 * HOUR) {
              visitor.accept(chunk.bytes());
            }
          }
        };
    assertThat(new WindowLoad(second, FeedOptions.defaults(), 9, 1 << 20).feed)
        .isEqualTo(FeedKind.POSTS);
  }

  @Test
  void aFeedNamedAtARestartRejectsWhatTheOpenWindowHeldOfAnother() throws Exception {
    store.open(Jobs.settings(Jobs.HOURLY));
    send(FeedKind.TRIPS, 0, "a");
    send(FeedKind.TRIPS, 0, "b");
    store.open(
        Jobs.settings(Jobs.HOURLY, FeedOptions.builder().feed(FeedKind.POSTS).build(), 0, 0));
    send(FeedKind.POSTS, 0, "c");
    assertThat(store.closeUpTo(1)).containsExactly("1 CROSS c");
    assertThat(strayLines()).containsExactly("in@1", "in@2");
  }
}
