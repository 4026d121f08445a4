package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.Weighting;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.RejectReason;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A rating is a cross edge from a user to an item. */
public final class RatingFeed implements Feed {
  /** Amazon's review files put the product's number first in some years and second in others. */
  private static final Pattern AMAZON_PRODUCT = Pattern.compile("B[0-9A-Z]{9}|\\d{9}[\\dX]");

  private static final Pattern AMAZON_REVIEWER = Pattern.compile("A[0-9A-Z]{8,}");

  @Override
  public Set<Role> roles() {
    return Set.of(Role.USER, Role.USER_ID, Role.ITEM, Role.ITEM_NAME, Role.RATING);
  }

  @Override
  public String requiredColumns() {
    return "user and item";
  }

  @Override
  public Fit fit(BoundColumns columns) {
    if (!Accounts.present(columns) || !(columns.has(Role.ITEM) || columns.has(Role.ITEM_NAME))) {
      return Fit.NONE;
    }
    // Tags without a text are tags on the item, and no post's hashtags.
    boolean rates = columns.has(Role.RATING) || (columns.has(Role.ITEM) && !columns.has(Role.TEXT));
    return columns.given(Role.ITEM)
            || (rates && !columns.given(Role.TEXT) && !columns.given(Role.HASHTAGS))
        ? Fit.LIKELY
        : Fit.POSSIBLE;
  }

  /** Nobody mentions a rater by name, so the number is the better id. */
  @Override
  public void narrow(BoundColumns columns) {
    if (columns.has(Role.USER_ID) && !columns.given(Role.USER)) {
      columns.drop(Role.USER);
    }
  }

  @Override
  public List<Role> usualColumns(List<String> firstRow) {
    return AMAZON_PRODUCT.matcher(firstRow.get(0)).matches()
            && AMAZON_REVIEWER.matcher(firstRow.get(1)).matches()
        ? List.of(Role.ITEM, Role.USER, Role.RATING)
        : List.of(Role.USER, Role.ITEM, Role.RATING);
  }

  @Override
  public Set<String> flags() {
    return Set.of("--min-rating", "--names");
  }

  @Override
  public EdgeExtractor extractor(FeedOptions options) {
    return (rating, edges) -> extract(rating, options, edges);
  }

  @Override
  public GroupDefaults groupDefaults(NodeKind nodes) {
    return Accounts.GROUPS;
  }

  @Override
  public boolean linksNodes() {
    return false;
  }

  @Override
  public Nouns nouns() {
    return new Nouns("rating", "rating", "user", "item");
  }

  private static @Nullable SkipReason extract(
      RoleValues rating, FeedOptions options, List<Edge> edges) {
    String user = Accounts.id(rating);
    if (user == null) {
      return SkipReason.NO_ACCOUNT;
    }
    String item =
        NodeIds.required(NodeIds.whole(rating.either(Role.ITEM, Role.ITEM_NAME)), Role.ITEM);
    boolean summed = options.weight() == Weighting.VALUE;
    boolean needed = summed || options.minRating() != null;
    if (needed && !rating.has(Role.RATING)) {
      throw new MalformedRecordException(
          RejectReason.MISSING_FIELD,
          (summed ? "--weight value" : "--min-rating")
              + " needs ratings; give --column rating=NAME");
    }
    boolean missing = Numbers.isMissing(rating.get(Role.RATING));
    if (needed && missing) {
      return SkipReason.NO_RATING;
    }
    double value = missing ? 1 : rating.number(Role.RATING);
    if (options.minRating() != null && value < options.minRating()) {
      return SkipReason.BELOW_MIN_RATING;
    }
    edges.add(new Edge(EdgeKind.CROSS, user, item, summed ? rating.weight(Role.RATING) : value));
    if (!rating.get(Role.ITEM).isEmpty() && !rating.get(Role.ITEM_NAME).isEmpty()) {
      edges.add(new Edge(EdgeKind.NAME_B, item, NodeIds.name(rating.get(Role.ITEM_NAME))));
    }
    return null;
  }
}
