package io.tripeel.feed;

import java.util.List;

/**
 * What one input record says.
 *
 * @param scope the independent network that it belongs to, such as a city
 * @param time epoch milliseconds, or {@link #NO_TIME}
 */
public record Event(FeedKind feed, String scope, long time, List<Edge> edges) {
  public static final long NO_TIME = Long.MIN_VALUE;

  /** The scope of records that name none. */
  public static final String DEFAULT_SCOPE = "all";
}
