package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  @TempDir Path folder;

  private Run inspect(String content) throws IOException {
    return Run.of("inspect", Files.writeString(folder.resolve("f.csv"), content));
  }

  private static String ratings(int count, IntToLongFunction second) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> "u" + i + ",m" + i % 7 + "," + (1_500_000_000L + second.applyAsLong(i)) + "\n")
        .collect(Collectors.joining("", "user,item,time\n", ""));
  }

  @Test
  void saysHowAFileIsUnderstood() throws IOException {
    Run run =
        inspect(
            "userId,movieId,rating,Rated At,app\n7,9,4.5,1500000000,\u001b[2J\n8,9,3,1500003600,x\n8,9\n");
    assertThat(run.exit()).isZero();
    assertThat(run.out().replace(folder.resolve("f.csv").toString(), "F").lines())
        .startsWith(
            "F: read as ratings, with time='Rated At', user-id=userId, item=movieId, rating=rating",
            "F: first record: 2017-07-14T02:40:00Z, user 7 to item 9, value 4.5; times run from 2017-07-14T02:40:00Z to 2017-07-14T03:40:00Z",
            "Columns not used: app")
        .contains("F:4: too few fields: the row has 2 fields, not 5")
        .last()
        .asString()
        .startsWith("Use --window all");
  }

  @Test
  void theWindowFollowsTheRate() throws IOException {
    assertThat(inspect(ratings(2000, i -> 10L * i)).out())
        .contains("--window 1h", "about 360 events");
    assertThat(inspect(ratings(2000, i -> 600L * i)).out())
        .contains("--window 1d", "about 140 events");
    assertThat(inspect(ratings(2000, i -> 86_400L * (i / 500))).out()).contains("--window 1d");
  }

  @Test
  void theUnreadPartOfAnUnsortedFileCounts() throws IOException {
    // A hundred hours of 400 events, of which the sample has a small part.
    assertThat(inspect(ratings(40_000, i -> 3600L * (i % 100) + i / 100)).out())
        .contains("From the start only", "--window 1h");
  }

  @Test
  void aSortedFileIsJudgedByItsRate() throws IOException {
    assertThat(inspect(ratings(60_000, i -> i / 10)).out())
        .containsPattern("--window 1h, .* about 3\\d,000 events");
  }

  @Test
  void aTorrentGetsMinutes() {
    WindowAdvice advice = new WindowAdvice();
    for (int millis = 0; millis < 1000; millis++) {
      advice.add(
          new Event(
              FeedKind.EDGES, "all", millis, List.of(new Edge(EdgeKind.CROSS, "u" + millis, "x"))));
    }
    assertThat(advice.fit(1e-6).window()).isEqualTo(Duration.ofMinutes(5));
  }

  @Test
  void timesThatAreMissingOrAmbiguousLeaveOneWindow() throws IOException {
    assertThat(inspect("user,item\na,b\n").out()).contains("--window all", "no times");
    assertThat(inspect("user,item,time\na,b,3/1/16\n").out())
        .contains("Only --window all", "--date-format");
  }

  @Test
  void aFileWithNothingToUseFails() throws IOException {
    assertThat(inspect("alpha,beta\nx,y\n"))
        .satisfies(
            run ->
                assertThat(run.err())
                    .contains("tripeel inspect " + folder.resolve("f.csv") + " --column"))
        .extracting(Run::exit)
        .isEqualTo(2);
    assertThat(inspect("user,time,text\nann,1500000000,hello\n"))
        .satisfies(run -> assertThat(run.out()).contains("no hashtag or mention"))
        .extracting(Run::exit)
        .isEqualTo(2);
  }
}
