package io.tripeel.feed;

import java.util.Locale;

/** What in a post can be a node of side B. */
public enum SideB {
  HASHTAGS,
  /** The addresses that it shares. */
  LINKS,
  /** The post that it repeats. */
  REPOSTS;

  /** The spelling of {@code --side-b}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
