package io.tripeel.window;

import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;

/**
 * Counts the edges that {@link WindowAssembler} would add to a window's own, without building them:
 * those between neighbouring places, between accounts that act together, and from {@code --a} and
 * {@code --b}. A few thousand places can have many millions.
 */
public final class DerivedEdges {
  /** Bytes for one: 8 each in the builder, its sorting and the graph, and the rest for copies. */
  public static final int HEAP_PER_EDGE = 40;

  private DerivedEdges() {}

  /**
   * The count, or {@code most + 1} if it is higher. The time is linear in the window and that
   * result, and the memory in the window alone.
   */
  public static long count(FeedOptions options, FeedKind feed, WindowEdges window, long most)
      throws Exception {
    long fromFiles = fromFiles(options);
    if (fromFiles > most) {
      return most + 1;
    } else if (!feed.feed().hasPlaces() && options.links() == null) {
      return fromFiles;
    }
    WindowRules rules =
        new WindowRules(
            options, feed, options.weighting(feed, false), (kind, from, to, weight) -> {});
    window.forEach(
        (kind, from, to, weight) -> {
          if (kind == EdgeKind.CROSS || kind == EdgeKind.STATION || kind == EdgeKind.ACTION) {
            rules.add(kind, from, to, weight);
          }
        });
    return fromFiles + rules.countDerived(most - fromFiles);
  }

  static long fromFiles(FeedOptions options) {
    return ((long) options.standingA().size() + options.standingB().size()) / 2;
  }
}
