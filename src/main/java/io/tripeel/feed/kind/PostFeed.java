package io.tripeel.feed.kind;

import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SideB;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.NodeInfo;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.SharedLinks;
import io.tripeel.io.table.TableColumn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A post links its author to its hashtags across, to the accounts it names on side A, and its
 * hashtags to each other on side B. Its links and the post that it repeats can join the hashtags.
 */
public final class PostFeed implements Feed {
  /** No handle has a space, and more than one display name in ten has. */
  private static final double SPACED_NAMES = 0.1;

  @Override
  public Set<Role> roles() {
    return Set.of(
        Role.USER,
        Role.USER_ID,
        Role.TEXT,
        Role.HASHTAGS,
        Role.MENTIONS,
        Role.LINKS,
        Role.REPOST_OF);
  }

  @Override
  public String requiredColumns() {
    return "user and text";
  }

  @Override
  public Fit fit(BoundColumns columns) {
    Set<SideB> sideB = columns.options().sideB();
    boolean shares =
        (sideB.contains(SideB.LINKS) && columns.has(Role.LINKS))
            || (sideB.contains(SideB.REPOSTS) && columns.has(Role.REPOST_OF));
    return Accounts.present(columns)
            && (columns.has(Role.TEXT) || columns.has(Role.HASHTAGS) || shares)
        ? Fit.POSSIBLE
        : Fit.NONE;
  }

  /** A display name is not unique, so the account's number is the better id. */
  @Override
  public void narrow(BoundColumns columns) {
    if (columns.has(Role.USER_ID)
        && !columns.given(Role.USER)
        && columns.key(Role.USER).matches("name|.*(display|full)name")) {
      columns.drop(Role.USER);
    }
  }

  @Override
  public @Nullable String whyUnfit(Role role, Map<Role, TableColumn> columns) {
    TableColumn names = columns.get(Role.USER);
    TableColumn numbers = columns.get(Role.USER_ID);
    if (role != Role.USER
        || names == null
        || numbers == null
        || numbers.filled() < names.filled()
        || !numbers.all(id -> !Numbers.isRoundedId(id))) {
      return null;
    }
    Map<String, String> owners = new HashMap<>();
    double shared =
        names.shareBeside(
            numbers,
            (name, number) ->
                !Accounts.isPlaceholder(name)
                    && !owners
                        .computeIfAbsent(name, key -> NodeIds.whole(number))
                        .equals(NodeIds.whole(number)));
    return shared > 0
            || names.share(name -> name.contains(" ") && !Accounts.isPlaceholder(name))
                > SPACED_NAMES
        ? "it holds display names, which people may share"
        : null;
  }

  @Override
  public List<String> warnings(RoleValues first, FeedOptions options) {
    if (first.get(Role.USER).contains(" ") && !options.names(Role.USER)) {
      return List.of(
          "accounts such as "
              + MalformedRecordException.quote(first.get(Role.USER))
              + " look like display names, which people may share; --column user=NAME chooses another column");
    } else if (options.names(Role.LINKS) && !options.sideB().contains(SideB.LINKS)) {
      return List.of("--column links has no effect without --side-b links");
    } else if (options.names(Role.REPOST_OF) && !options.sideB().contains(SideB.REPOSTS)) {
      return List.of("--column repost-of has no effect without --side-b reposts");
    }
    return List.of();
  }

  @Override
  public Set<String> flags() {
    return Set.of("--side-b");
  }

  @Override
  public EdgeExtractor extractor(FeedOptions options) {
    return new PostExtractor(options.sideB());
  }

  /** Case matters in a link and in a post's id. */
  @Override
  public String nodeId(boolean sideA, String text) {
    if (sideA || isHashtag(text)) {
      return NodeIds.folded(text, sideA ? '@' : '#');
    }
    return NodeIds.printable(SharedLinks.isLink(text) ? SharedLinks.normalised(text) : text);
  }

  private static boolean isHashtag(String id) {
    return !SharedLinks.isLink(id) && !id.startsWith(PostExtractor.POST_PREFIX);
  }

  @Override
  public NodeInfo describe(FeedOptions options, boolean sideA, String id) {
    return sideA || isHashtag(id) ? NodeInfo.named((sideA ? "@" : "#") + id) : NodeInfo.NONE;
  }

  @Override
  public GroupDefaults groupDefaults(NodeKind nodes) {
    return Accounts.GROUPS;
  }

  @Override
  public Nouns nouns() {
    return new Nouns("post", "use", "account", "hashtag");
  }
}
