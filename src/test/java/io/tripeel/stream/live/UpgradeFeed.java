package io.tripeel.stream.live;

import static io.tripeel.stream.Jobs.HOUR;

import io.tripeel.alert.AlertRules;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Query;
import io.tripeel.stream.JobSettings;
import io.tripeel.stream.Jobs;
import io.tripeel.stream.Windows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The synthetic events behind the savepoints that hold every kind of state. They have three scopes,
 * sliding windows, accounts that are linked across windows, standing edges and a flood in each
 * scope. The savepoints store offsets into these lists, so the lists never change.
 */
final class UpgradeFeed {
  private static final long MINUTE = 60_000;

  /** The last window end whose records were published when the savepoints were taken. */
  static final long PUBLISHED = Jobs.START + 29 * HOUR;

  /** The last window end that had closed. Those after {@link #PUBLISHED} were waiting. */
  static final long CLOSED = Jobs.START + 32 * HOUR;

  static final List<String> BEFORE = before();
  static final List<String> AFTER = after();

  private UpgradeFeed() {}

  static JobSettings settings() {
    Windows windows = Windows.of(Duration.ofHours(2), Duration.ofHours(1));
    FeedOptions feed = FeedOptions.builder().links(new LinkRule(MINUTE, 2, 48 * HOUR)).build();
    // The savepoints were taken with a top of 1. This one reaches down to the linked accounts.
    Query query = Query.of().withAlgorithm(Algorithm.GRD).withTop(10);
    return new JobSettings(
        windows,
        feed,
        query,
        true,
        0,
        AlertRules.defaults(),
        windows.defaultLookStep(),
        0,
        JobSettings.NO_LIMIT,
        "never-used",
        null,
        false,
        null);
  }

  private static List<String> before() {
    List<String> events = new ArrayList<>();
    events.add(change(0, "s0", "add", "ann", "bob"));
    events.add(change(0, "s0", "add", "bob", "cy"));
    events.add(change(0, "s0", "add", "cy", "dee"));
    events.add(change(MINUTE, "s0", "remove", "cy", "dee"));
    events.addAll(together(2 * MINUTE, "first"));
    events.addAll(Jobs.edges(900, 3 * MINUTE, 30 * HOUR, 3));
    for (String scope : List.of("s0", "s1", "s2")) {
      events.addAll(flood(30 * HOUR, scope, "waiting"));
    }
    events.addAll(Jobs.edges(75, 30 * HOUR + MINUTE, 32 * HOUR + 20 * MINUTE, 3));
    events.add(change(32 * HOUR + 21 * MINUTE, "s0", "add", "cy", "eve"));
    events.addAll(Jobs.edges(10, 32 * HOUR + 22 * MINUTE, 32 * HOUR + 30 * MINUTE, 3));
    return events;
  }

  private static List<String> after() {
    List<String> events = new ArrayList<>(together(32 * HOUR + 31 * MINUTE, "second"));
    List<String> friends = List.of("ann", "bob", "cy", "dee", "eve");
    for (int i = 0; i < 6 * friends.size(); i++) {
      long time = 32 * HOUR + 32 * MINUTE + i * 1000L;
      events.add(Jobs.edge(time, "s0", "cross", friends.get(i % friends.size()), "cafe"));
    }
    events.addAll(Jobs.edges(90, 32 * HOUR + 34 * MINUTE, 35 * HOUR, 3));
    return events;
  }

  private static String change(long time, String scope, String action, String from, String to) {
    return Jobs.edge(time, scope, "a", from, to).replace("}", ",\"action\":\"" + action + "\"}");
  }

  /** Two accounts act on one object together. It takes two such objects to link them. */
  private static List<String> together(long time, String object) {
    return List.of(
        Jobs.edge(time, "s1", "cross", "bot1", object),
        Jobs.edge(time + 1000, "s1", "cross", "bot2", object));
  }

  private static List<String> flood(long time, String scope, String target) {
    List<String> events = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      events.add(Jobs.edge(time + i * 300L, scope, "cross", "flooder", target));
    }
    return events;
  }
}
