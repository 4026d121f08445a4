package io.tripeel.feed;

import io.tripeel.feed.kind.EdgeFeed;
import io.tripeel.feed.kind.PostFeed;
import io.tripeel.feed.kind.RatingFeed;
import io.tripeel.feed.kind.TripFeed;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The register of feeds: each one's name, its code in stored state, and its {@link Feed}. */
public enum FeedKind {
  TRIPS(0, new TripFeed()),
  POSTS(1, new PostFeed()),
  RATINGS(2, new RatingFeed()),
  EDGES(3, new EdgeFeed());

  private final int code;

  @SuppressWarnings("ImmutableEnumChecker") // A feed has no state; its extractors do.
  private final Feed feed;

  FeedKind(int code, Feed feed) {
    this.code = code;
    this.feed = feed;
  }

  /** The number, below 128, that stands for this kind in stored state. It never changes. */
  public int code() {
    return code;
  }

  public Feed feed() {
    return feed;
  }

  public static FeedKind of(int code) {
    for (FeedKind kind : values()) {
      if (kind.code == code) {
        return kind;
      }
    }
    throw new IllegalArgumentException("no feed has the code " + code);
  }

  /** The kind that a result record names; the neutral one if it names none that is known. */
  public static FeedKind named(@Nullable String name) {
    for (FeedKind kind : values()) {
      if (kind.toString().equals(name)) {
        return kind;
      }
    }
    return neutral();
  }

  /** The kind to assume where no event has said what the nodes are. */
  public static FeedKind neutral() {
    return EDGES;
  }

  /** The kind to assume for a table without a header that has two ids and a small number. */
  public static FeedKind withUsualTable() {
    return RATINGS;
  }

  /** The spelling of {@code --feed}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
