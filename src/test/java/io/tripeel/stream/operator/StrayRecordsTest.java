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
import io.tripeel.window.WindowRoom;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class StrayRecordsTest {
  private static final JobSettings SLIDING =
      Jobs.settings(Windows.of(Duration.ofHours(2), Duration.ofHours(1)));

  private final JudgeRig job = new JudgeRig();

  @AfterEach
  void close() throws Exception {
    job.close();
  }

  private void send(FeedKind feed, long hour, String from) throws Exception {
    job.send(feed, hour * HOUR, EdgeKind.CROSS, from, "");
  }

  private List<String> strayLines() {
    return job.rejected().stream().map(OutputRecord::key).toList();
  }

  @Test
  void aStrayOfAnyFeedThatComesFirstIsRejectedAmongAnyOther() throws Exception {
    job.open(Jobs.settings(Jobs.HOURLY));
    long hour = 0;
    for (FeedKind usual : FeedKind.values()) {
      for (FeedKind stray : EnumSet.complementOf(EnumSet.of(usual))) {
        hour += 1000; // Long enough for the scope to be forgotten.
        send(stray, hour, "stray");
        send(usual, hour, "a");
        send(usual, hour, "b");
        assertThat(job.closeUpTo(hour + 1))
            .endsWith((hour + 1) + " CROSS a", (hour + 1) + " CROSS b")
            .noneMatch(edge -> edge.contains("stray"));
        assertThat(job.rejected())
            .singleElement()
            .extracting(record -> new String(record.value(), UTF_8))
            .asString()
            .contains("\"reason\":\"other feed\"", "of the " + stray + " feed", "holds " + usual);
      }
    }
  }

  @Test
  void aStrayAloneInItsWindowsIsRejectedOnceAlsoAcrossARestart() throws Exception {
    job.open(SLIDING);
    send(FeedKind.POSTS, 0, "a");
    send(FeedKind.POSTS, 0, "b");
    send(FeedKind.TRIPS, 5, "stray");
    job.closeUpTo(6);
    assertThat(strayLines()).containsExactly("in@3");
    job.open(SLIDING);
    assertThat(job.closeUpTo(9)).isEmpty();
    assertThat(strayLines()).isEmpty();
    assertThat(job.accumulators())
        .containsEntry("USED:", -1L)
        .containsEntry("REJECTED:other feed", 1L);
  }

  @Test
  void aStrayThatOpensAScopeDoesNotCaptureIt() throws Exception {
    job.open(SLIDING);
    send(FeedKind.TRIPS, 0, "stray");
    send(FeedKind.POSTS, 1, "a");
    assertThat(job.closeUpTo(9)).containsExactly("1 CROSS stray", "2 CROSS a", "3 CROSS a");
    assertThat(strayLines()).isEmpty();
  }

  @Test
  void sideEdgesGoWithAnyFeedAndNeverOutvoteIt() throws Exception {
    job.open(Jobs.settings(Jobs.HOURLY));
    send(FeedKind.POSTS, 0, "a");
    for (int hour = 0; hour < 2; hour++) {
      job.send(hour * HOUR, EdgeKind.SIDE_A, "u", "v");
      job.send(hour * HOUR, EdgeKind.SIDE_B, "p", "q");
    }
    assertThat(job.closeUpTo(9)).hasSize(5);
    try (WindowLoad second = new WindowLoad(WindowRoom.in(Path.of("unused")))) {
      job.all(JudgeOutput.WINDOWS).stream()
          .filter(chunk -> chunk.end() == 2 * HOUR)
          .forEach(chunk -> second.add(chunk.bytes()));
      assertThat(second.feed()).isEqualTo(FeedKind.POSTS);
    }
  }

  @Test
  void aFeedNamedAtARestartRejectsWhatTheOpenWindowHeldOfAnother() throws Exception {
    job.open(Jobs.settings(Jobs.HOURLY));
    send(FeedKind.TRIPS, 0, "a");
    send(FeedKind.TRIPS, 0, "b");
    job.open(Jobs.settings(Jobs.HOURLY, FeedOptions.builder().feed(FeedKind.POSTS).build(), 0, 0));
    send(FeedKind.POSTS, 0, "c");
    assertThat(job.closeUpTo(1)).containsExactly("1 CROSS c");
    assertThat(strayLines()).containsExactly("in@1", "in@2");
  }
}
