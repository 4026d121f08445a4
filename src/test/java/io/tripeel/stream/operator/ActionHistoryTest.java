package io.tripeel.stream.operator;

import static io.tripeel.stream.Jobs.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.Windows;
import io.tripeel.window.sum.ChunkTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The history of actions, as the judge uses it, on RocksDB. */
class ActionHistoryTest {
  private static final long EXPIRY = 5 * HOUR;
  private static final LinkRule RULE = new LinkRule(60_000, 2, EXPIRY);

  private final JudgeRig job = new JudgeRig();
  private Windows windows = Jobs.HOURLY;

  private void open(LinkRule rule) throws Exception {
    job.open(Jobs.settings(windows, FeedOptions.builder().links(rule).build(), 0, 0));
  }

  @AfterEach
  void close() throws Exception {
    job.close();
  }

  private static Edge action(String account, String object, long time) {
    return new Edge(EdgeKind.ACTION, account, object, (double) time);
  }

  private void send(List<Edge> actions) throws Exception {
    actions.forEach(action -> job.buffer(FeedKind.RATINGS, (long) action.weight(), action));
    job.flush();
  }

  /** Closes the windows up to an end, and returns the actions that the last of them got. */
  private List<Edge> closeAt(long end) throws Exception {
    job.advanceTo(end);
    return job.all(JudgeOutput.WINDOWS).stream()
        .filter(chunk -> chunk.end() == end)
        .flatMap(chunk -> ChunkTest.edgesOf(chunk.bytes()).stream())
        .toList();
  }

  private long scopesWithHistory() {
    return job.statesInUse().stream().filter("account-actions"::equals).count();
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 40})
  void aWindowGetsItsOwnAccountsActionsBackToTheExpiryOnce(int slideMinutes) throws Exception {
    windows = Windows.of(Duration.ofHours(1), Duration.ofMinutes(slideMinutes));
    Random random = new Random(slideMinutes);
    List<Edge> all = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      all.add(action("u" + random.nextInt(25), "o" + i, random.nextInt(24 * 6) * HOUR / 6));
    }
    open(RULE);
    for (int i = 0; i < all.size(); i += 20) {
      send(all.subList(i, i + 20));
    }
    for (long end = windows.firstEnd(0); end < 25 * HOUR; end += windows.slide()) {
      List<String> active = between(all, end - HOUR, end).map(Edge::from).toList();
      List<Edge> expected =
          between(all, end - HOUR - EXPIRY, end).filter(e -> active.contains(e.from())).toList();

      assertThat(closeAt(end)).containsExactlyInAnyOrderElementsOf(expected);
      if (end == 11 * HOUR) {
        open(RULE);
      }
    }
  }

  private static Stream<Edge> between(List<Edge> actions, long from, long to) {
    return actions.stream().filter(action -> from <= action.weight() && action.weight() < to);
  }

  @Test
  void aTirelessAccountKeepsItsNewestThousandActionsInAnyOrder() throws Exception {
    List<Edge> all = new ArrayList<>();
    for (int time = 0; time < 1500; time++) {
      all.add(action("bot", "o" + time % 7, time));
    }
    Collections.shuffle(all, new Random(1));
    open(RULE);
    send(all.subList(0, 1200));
    send(all.subList(1200, 1500));
    send(List.of(action("bot", "now", HOUR)));

    assertThat(closeAt(2 * HOUR)).hasSize(1001).allMatch(action -> action.weight() >= 500);
  }

  @Test
  void silentAccountsAreRemovedWhileTheScopeGoesOn() throws Exception {
    open(RULE);
    send(List.of(action("ann", "x", 0)));
    closeAt(HOUR);
    assertThat(scopesWithHistory()).isEqualTo(1);

    send(List.of(new Edge(EdgeKind.CROSS, "a", "b", (double) EXPIRY)));
    closeAt(EXPIRY + HOUR);
    assertThat(scopesWithHistory()).isZero();
  }

  @Test
  void theHistoryGoesWithASilentScope() throws Exception {
    open(RULE);
    send(List.of(action("ann", "x", 0)));
    closeAt(40 * 24 * HOUR);

    assertThat(scopesWithHistory()).isZero();
  }

  @Test
  void theRuleCanBeTurnedOnAndOffAtARestart() throws Exception {
    open(null);
    send(List.of(action("ann", "x", 0)));
    closeAt(HOUR);
    open(RULE);
    send(List.of(action("ann", "y", HOUR), action("ann", "z", 2 * HOUR)));
    assertThat(closeAt(3 * HOUR)).extracting(Edge::to).containsExactlyInAnyOrder("y", "z");

    open(null);
    send(List.of(action("ann", "w", 3 * HOUR)));
    assertThat(closeAt(4 * HOUR)).extracting(Edge::to).containsExactly("w");
    assertThat(scopesWithHistory()).isZero();
  }
}
