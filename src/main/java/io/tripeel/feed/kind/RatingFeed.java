package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A rating is a cross edge from a user to an item. */
public final class RatingFeed {
  private RatingFeed() {}

  /** Adds the rating's edges, or returns why it is skipped. */
  public static @Nullable String read(RoleValues rating, FeedOptions options, List<Edge> edges) {
    String user =
        NodeIds.required(NodeIds.whole(rating.either(Role.USER, Role.USER_ID)), Role.USER);
    String item =
        NodeIds.required(NodeIds.whole(rating.either(Role.ITEM, Role.ITEM_NAME)), Role.ITEM);
    boolean summed = options.weight() == Weighting.VALUE;
    boolean needed = summed || options.minRating() != null;
    if (needed && !rating.has(Role.RATING)) {
      throw new MalformedRecordException(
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
    edges.add(new Edge(EdgeKind.CROSS, user, item, summed ? EdgeFeed.checked(value) : value));
    if (!rating.get(Role.ITEM).isEmpty() && !rating.get(Role.ITEM_NAME).isEmpty()) {
      edges.add(new Edge(EdgeKind.NAME_B, item, NodeIds.name(rating.get(Role.ITEM_NAME))));
    }
    return null;
  }
}
