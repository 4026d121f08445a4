package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Feed;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.BoundColumns;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.NodeInfo;
import io.tripeel.io.InputLimits;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A post links its author to its hashtags across, to the accounts it names on side A, and its
 * hashtags to each other on side B.
 */
public final class PostFeed implements Feed {
  /** Up to this many hashtags are linked in all pairs. */
  private static final int CLIQUE = 16;

  /** Beyond that, each is linked to the next few in a ring, which keeps them connected. */
  private static final int RING = 4;

  private static final String WORD = "\\p{L}\\p{M}\\p{N}_";

  /** Links and HTML entities are matched first, so that a # or @ within one is no tag or name. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "https?://\\S*+|&#\\w{1,8};"
              + ("|(?<![A-Za-z0-9_])[#\uFF03](?![\uFE0F\u20E3])([" + WORD + "\u200C\u30FB]++)")
              + ("|(?<![A-Za-z0-9_])[@\uFF20]([" + WORD + "]++)")
              + "((?:[.@-][A-Za-z0-9_.@-]{1,200})?)");

  /** The rest of a handle such as alice.bsky.social or bob@example.org. */
  private static final Pattern DOMAIN =
      Pattern.compile("(@[\\w.-]+\\.[A-Za-z]{2,}|[\\w.-]*\\.(social|com|org|net|app|dev|io))\\b");

  private static final Pattern LETTER = Pattern.compile("\\p{L}");

  @Override
  public Set<Role> roles() {
    return Set.of(Role.USER, Role.USER_ID, Role.TEXT, Role.HASHTAGS, Role.MENTIONS);
  }

  @Override
  public String requiredColumns() {
    return "user and text";
  }

  @Override
  public Fit fit(BoundColumns columns) {
    return Accounts.present(columns) && (columns.has(Role.TEXT) || columns.has(Role.HASHTAGS))
        ? Fit.POSSIBLE
        : Fit.NONE;
  }

  /** A display name is not unique, so the account's number is the better id. */
  @Override
  public void narrow(BoundColumns columns) {
    if (columns.has(Role.USER_ID)
        && !columns.given(Role.USER)
        && columns.key(Role.USER).equals("name")) {
      columns.drop(Role.USER);
    }
  }

  @Override
  public EdgeExtractor extractor(FeedOptions options) {
    return PostFeed::extract;
  }

  @Override
  public String nodeId(boolean sideA, String text) {
    return NodeIds.folded(text, sideA ? '@' : '#');
  }

  @Override
  public NodeInfo describe(FeedOptions options, boolean sideA, String id) {
    return NodeInfo.named((sideA ? "@" : "#") + id);
  }

  @Override
  public GroupDefaults groupDefaults(NodeKind nodes) {
    return Accounts.GROUPS;
  }

  @Override
  public Nouns nouns() {
    return new Nouns("post", "use", "account", "hashtag");
  }

  private static @Nullable SkipReason extract(RoleValues post, List<Edge> edges) {
    String user = NodeIds.folded(Accounts.id(post), '@');
    SortedSet<String> tags = new TreeSet<>();
    SortedSet<String> named = new TreeSet<>();
    scan(post.get(Role.TEXT), tags, named);
    ListCell.hashtags(post.get(Role.HASHTAGS)).forEach(tag -> add(tag, '#', tags));
    ListCell.accounts(post.get(Role.MENTIONS)).forEach(name -> add(name, '@', named));
    named.remove(user);
    if (tags.isEmpty() && named.isEmpty()) {
      return SkipReason.NO_HASHTAG_OR_MENTION;
    }
    named.forEach(other -> edges.add(new Edge(EdgeKind.SIDE_A, user, other)));
    tags.forEach(tag -> edges.add(new Edge(EdgeKind.CROSS, user, tag)));
    link(List.copyOf(tags), edges);
    if (!post.get(Role.USER).isEmpty() && !post.get(Role.USER_ID).isEmpty()) {
      edges.add(new Edge(EdgeKind.ALIAS_A, user, NodeIds.name(post.get(Role.USER_ID))));
    }
    return null;
  }

  private static void scan(String text, SortedSet<String> tags, SortedSet<String> named) {
    // Twitter cuts a retweet short with an ellipsis, which may fall within its last word.
    boolean cut = text.startsWith("RT @") && (text.endsWith("\u2026") || text.endsWith("\uFFFD"));
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (cut && token.end() == text.length() - 1) {
        break;
      } else if (token.group(1) != null && LETTER.matcher(token.group(1)).find()) {
        add(token.group(1), '#', tags);
      } else if (token.group(2) != null) {
        Matcher domain = DOMAIN.matcher(token.group(3));
        add(token.group(2) + (domain.lookingAt() ? domain.group() : ""), '@', named);
      }
    }
  }

  private static void add(String word, char sign, SortedSet<String> into) {
    if (word.length() <= InputLimits.ID_CHARS) {
      into.add(NodeIds.folded(word, sign));
    }
  }

  private static void link(List<String> tags, List<Edge> edges) {
    int count = tags.size();
    for (int i = 0; i < count; i++) {
      int last = count <= CLIQUE ? count - 1 : i + RING;
      for (int j = i + 1; j <= last; j++) {
        edges.add(new Edge(EdgeKind.SIDE_B, tags.get(i), tags.get(j % count)));
      }
    }
  }
}
