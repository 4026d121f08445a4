package io.tripeel.stream.history;

import static io.tripeel.stream.Jobs.HOUR;
import static io.tripeel.stream.Jobs.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.FeedOptions;
import io.tripeel.stream.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CutOverTest {
  @TempDir Path folder;
  private final List<String> said = new ArrayList<>();

  /** An event a minute for ten hours, and one more. */
  private static List<String> eventsAndOneAt(long time) {
    List<String> events = Jobs.edges(600, 0, 10 * HOUR, 1);
    events.add(Jobs.edge(time, "s0", "cross", "a", "b"));
    return events;
  }

  private Backfill meet(List<String> events, long topicStart) throws IOException {
    String file = Files.write(folder.resolve("dump.jsonl"), events).toString();
    return new CutOver(List.of(file), FeedOptions.defaults(), said::add)
        .meet(START + topicStart, HOUR);
  }

  @Test
  void aStrayDateDoesNotMoveTheCutOutOfTheOverlap() throws IOException {
    assertThat(meet(eventsAndOneAt(500 * HOUR), 8 * HOUR).cut() - START)
        .isBetween(9 * HOUR - 60_000, 9 * HOUR);
  }

  @Test
  void aLoneEventBeforeTheTopicCountsAndHidesNoGap() throws IOException {
    assertThat(meet(eventsAndOneAt(13 * HOUR), 14 * HOUR).cut()).isEqualTo(START + 13 * HOUR + 1);
    assertThat(said).last().asString().contains("there is a gap");
  }

  @Test
  void aUsualPauseIsNoGap() throws IOException {
    meet(eventsAndOneAt(0), 10 * HOUR + 120_000);
    assertThat(said).last().asString().endsWith("The topic goes on from there.");
  }

  @Test
  void noWatermarkPassesARowThatIsStillToCome() throws IOException {
    List<String> events = Jobs.edges(3 * Backfill.BLOCK, 0, 3 * HOUR, 1);
    events.set(Backfill.BLOCK + 7, Jobs.edge(5, "s0", "cross", "a", "b"));
    assertThat(meet(events, 3 * HOUR).floors()).startsWith(START, START + 5, START + 2 * HOUR);
  }

  @Test
  void aFileWithoutAUsableRecordIsRefused() {
    List<String> events = List.of(Jobs.edge(0, "s0", "cross", "", "b"));
    assertThatThrownBy(() -> meet(events, 0)).hasMessageContaining("has no usable record; line 1");
  }
}
