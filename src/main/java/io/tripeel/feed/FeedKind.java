package io.tripeel.feed;

import java.util.Locale;

/** What a feed's records are about. This decides their edges and the defaults of their windows. */
public enum FeedKind {
  TRIPS(0),
  POSTS(1),
  RATINGS(2),
  EDGES(3);

  private final int code;

  FeedKind(int code) {
    this.code = code;
  }

  /** The number that stands for this kind in stored state. It never changes. */
  public int code() {
    return code;
  }

  public static FeedKind of(int code) {
    for (FeedKind kind : values()) {
      if (kind.code == code) {
        return kind;
      }
    }
    throw new IllegalArgumentException("no feed has the code " + code);
  }

  /** The spelling of {@code --feed}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
