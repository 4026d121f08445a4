package io.tripeel.feed.kind;

import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Feed;
import io.tripeel.feed.NodeIds;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SideB;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.Role;
import io.tripeel.io.InputLimits;
import io.tripeel.io.ListCell;
import io.tripeel.io.Numbers;
import io.tripeel.io.SharedLinks;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a post's author, the accounts that it names, and what it puts on side B. */
final class PostExtractor implements Feed.EdgeExtractor {
  /** Starts the id of a post on side B, which no hashtag does. */
  static final String POST_PREFIX = "post:";

  /** Up to this many nodes of side B are linked in all pairs. */
  private static final int CLIQUE = 16;

  /** Beyond that, each is linked to the next few in a ring, which keeps them connected. */
  private static final int RING = 4;

  private static final String WORD = "\\p{L}\\p{M}\\p{N}_";

  /** Links and HTML entities are matched first, so that a # or @ within one is no tag or name. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "https?://\\S*+|\\.[a-z]{2,6}/[!-~]*+|&#\\w{1,8};"
              + ("|(?<![A-Za-z0-9_])[#\uFF03](?![\uFE0F\u20E3])(["
                  + WORD
                  + "\u200C\u200D\u30FB]++)")
              + ("|(?<![A-Za-z0-9_])[@\uFF20]([" + WORD + "]++)")
              + "((?:[.@-][A-Za-z0-9_.@-]{1,200})?)");

  /**
   * The rest of a handle: a server as in bob@example.org, or dotted parts as in ann.example.fr and
   * jo.doe. A capital after a dot starts a sentence, unless a common top-level domain follows.
   */
  private static final Pattern REST_OF_HANDLE =
      Pattern.compile(
          "([\\w.-]*@[\\w.-]+\\.[A-Za-z]{2,}|(-\\w+)*(\\.[a-z0-9][a-z0-9_-]*)*\\.[a-z][a-z0-9_]+|[\\w.-]*\\.(social|com|org|net|app|dev|io))\\b");

  /** Without an id, a retweet is known by its start, which is the same wherever it was cut off. */
  private static final Pattern RETWEET = Pattern.compile("(?s)RT (@\\w++: .{1,80}+)");

  private static final Pattern HAN = Pattern.compile("\\p{IsHan}");
  private static final Pattern KANA = Pattern.compile("[\\p{IsHiragana}\\p{IsKatakana}]");
  private static final Pattern LETTER = Pattern.compile("\\p{L}");

  private final Set<SideB> sideB;

  PostExtractor(Set<SideB> sideB) {
    this.sideB = sideB;
  }

  @Override
  public @Nullable SkipReason extract(RoleValues post, List<Edge> edges) {
    String author = Accounts.id(post);
    if (author == null) {
      return SkipReason.NO_ACCOUNT;
    }
    String user = NodeIds.folded(author, '@');
    SortedSet<String> objects = new TreeSet<>();
    SortedSet<String> named = new TreeSet<>();
    scan(post.get(Role.TEXT), objects, named);
    ListCell.hashtags(post.get(Role.HASHTAGS)).forEach(tag -> add(tag, '#', objects));
    ListCell.accounts(post.get(Role.MENTIONS)).forEach(name -> add(name, '@', named));
    named.remove(user);
    chooseObjects(post, objects);
    if (objects.isEmpty() && named.isEmpty()) {
      return SkipReason.NO_HASHTAG_OR_MENTION;
    }
    named.forEach(other -> edges.add(new Edge(EdgeKind.SIDE_A, user, other)));
    boolean repost = isRepostId(post.get(Role.REPOST_OF)) || post.get(Role.TEXT).startsWith("RT @");
    for (String object : objects) {
      edges.add(new Edge(EdgeKind.CROSS, user, object));
      if (repost || objects.size() > 1) {
        edges.add(
            new Edge(
                repost ? EdgeKind.REPOST_USE : EdgeKind.BUNDLED_USE, user, object, objects.size()));
      }
    }
    link(List.copyOf(objects), edges);
    if (!post.get(Role.USER).isEmpty()
        && !post.get(Role.USER_ID).isEmpty()
        && !Accounts.isPlaceholder(post.get(Role.USER_ID))) {
      edges.add(new Edge(EdgeKind.ALIAS_A, user, NodeIds.name(post.get(Role.USER_ID))));
    }
    return null;
  }

  /** Turns a post's hashtags into the nodes that {@code --side-b} asks for. */
  private void chooseObjects(RoleValues post, SortedSet<String> objects) {
    if (!sideB.contains(SideB.HASHTAGS)) {
      objects.clear();
    }
    if (sideB.contains(SideB.LINKS)) {
      // A text holds the shortened forms of the links that are listed beside it.
      List<String> listed = SharedLinks.in(post.get(Role.LINKS));
      (listed.isEmpty() ? SharedLinks.in(post.get(Role.TEXT)) : listed)
          .forEach(link -> objects.add(NodeIds.name(link)));
    }
    if (sideB.contains(SideB.REPOSTS)) {
      String original = post.get(Role.REPOST_OF);
      Matcher retweet = RETWEET.matcher(post.get(Role.TEXT));
      if (isRepostId(original) && !Numbers.isRoundedId(original)) {
        objects.add(NodeIds.name(POST_PREFIX + NodeIds.whole(original)));
      } else if (retweet.lookingAt()) {
        objects.add(NodeIds.name(POST_PREFIX + retweet.group(1).replaceAll("\\s+", " ").strip()));
      }
    }
  }

  /** Tables mark a post that repeats none with an empty cell, 0 or -1. */
  private static boolean isRepostId(String id) {
    return !Numbers.isMissing(id) && !id.equals("0") && !id.equals("-1");
  }

  private static void scan(String text, SortedSet<String> tags, SortedSet<String> named) {
    // Twitter cuts a retweet short with an ellipsis, which may fall within its last word.
    boolean cut = text.startsWith("RT @") && (text.endsWith("\u2026") || text.endsWith("\uFFFD"));
    int closed = -1;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (cut && token.end() == text.length() - 1) {
        break;
      } else if (token.group(1) != null
          && token.start() != closed
          && LETTER.matcher(token.group(1)).find()) {
        // A joiner at the end joins nothing.
        add(
            token.group(1).endsWith("\u200D")
                ? token.group(1).replaceFirst("\u200D+$", "")
                : token.group(1),
            '#',
            tags);
        // Weibo closes a hashtag with a second #, whereas in Japanese that one opens the next.
        if (text.startsWith("#", token.end())
            && HAN.matcher(token.group(1)).find()
            && !KANA.matcher(text).find()) {
          closed = token.end();
        }
      } else if (token.group(2) != null) {
        Matcher rest = REST_OF_HANDLE.matcher(token.group(3));
        add(token.group(2) + (rest.lookingAt() ? rest.group() : ""), '@', named);
      }
    }
  }

  private static void add(String word, char sign, SortedSet<String> into) {
    if (word.length() <= InputLimits.ID_CHARS) {
      into.add(NodeIds.folded(word, sign));
    }
  }

  private static void link(List<String> objects, List<Edge> edges) {
    int count = objects.size();
    for (int i = 0; i < count; i++) {
      int last = count <= CLIQUE ? count - 1 : i + RING;
      for (int j = i + 1; j <= last; j++) {
        edges.add(new Edge(EdgeKind.SIDE_B, objects.get(i), objects.get(j % count)));
      }
    }
  }
}
