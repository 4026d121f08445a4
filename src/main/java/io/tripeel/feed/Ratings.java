package io.tripeel.feed;

import io.tripeel.feed.format.Numbers;
import io.tripeel.feed.format.Unreadable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rating is a cross edge from a user to an item. */
final class Ratings {
  private Ratings() {}

  /** Adds the rating's edges, or returns why it is skipped. */
  static @Nullable String read(Fields rating, FeedOptions options, List<Edge> edges) {
    String user =
        NodeIds.required(NodeIds.whole(rating.either(Role.USER, Role.USER_ID)), Role.USER);
    String item =
        NodeIds.required(NodeIds.whole(rating.either(Role.ITEM, Role.ITEM_NAME)), Role.ITEM);
    boolean summed = options.weight() == Weighting.VALUE;
    boolean needed = summed || options.minRating() != null;
    if (needed && !rating.has(Role.RATING)) {
      throw new Unreadable(
          "missing field",
          (summed ? "--weight value" : "--min-rating")
              + " needs ratings; give --column rating=NAME");
    }
    boolean missing = Numbers.isMissing(rating.get(Role.RATING));
    if (needed && missing) {
      return "no rating";
    }
    double value = missing ? 1 : rating.number(Role.RATING);
    if (options.minRating() != null && value < options.minRating()) {
      return "below --min-rating";
    }
    edges.add(new Edge(EdgeKind.CROSS, user, item, summed ? Links.checked(value) : value));
    if (!rating.get(Role.ITEM).isEmpty() && !rating.get(Role.ITEM_NAME).isEmpty()) {
      edges.add(new Edge(EdgeKind.NAME_B, item, NodeIds.name(rating.get(Role.ITEM_NAME))));
    }
    return null;
  }
}
