package io.tripeel.stream.state;

import io.tripeel.feed.FeedKind;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** How many events each feed has, to tell the feed of a scope from its strays. */
public final class FeedCounts {
  private final Map<FeedKind, Long> events = new EnumMap<>(FeedKind.class);

  /** The leader when newer events were last added. */
  FeedKind incumbent = FeedKind.neutral();

  public void add(FeedKind feed, long count) {
    events.merge(feed, count, Long::sum);
  }

  public void addAll(FeedCounts newer) {
    incumbent = leaderWith(newer);
    newer.events.forEach(this::add);
  }

  public boolean has(FeedKind feed) {
    return events.containsKey(feed);
  }

  Map<FeedKind, Long> byFeed() {
    return Collections.unmodifiableMap(events);
  }

  /**
   * The feed with the most events, counting newer ones too. A tie goes to the feed with more of the
   * newer events, then to the incumbent and then to the lower code, so the order of arrival cannot
   * matter.
   */
  public FeedKind leaderWith(FeedCounts newer) {
    return Stream.concat(events.keySet().stream(), newer.events.keySet().stream())
        .max(
            Comparator.<FeedKind>comparingLong(feed -> of(feed) + newer.of(feed))
                .thenComparingLong(newer::of)
                .thenComparing(feed -> feed == incumbent)
                .thenComparingInt(feed -> -feed.code()))
        .orElse(FeedKind.neutral());
  }

  private long of(FeedKind feed) {
    return events.getOrDefault(feed, 0L);
  }
}
