package io.tripeel.feed.schema;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.RejectReason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Reads posts as Twitter (v1.1 and v2), Mastodon and Bluesky's Jetstream send them. A repost has
 * the hashtags of the original; a quote has only its own. Both link the two authors.
 */
final class ServicePosts {
  private static final List<String> NOTICES =
      List.of(
          "limit",
          "delete",
          "scrub_geo",
          "status_withheld",
          "user_withheld",
          "disconnect",
          "warning",
          "errors",
          "meta");

  /** What a Twitter v2 page lists beside its tweets, by id. */
  private final Map<String, JsonNode> users = new HashMap<>();

  private final Map<String, JsonNode> tweets = new HashMap<>();

  ServicePosts(JsonNode includes) {
    includes.path("users").forEach(user -> users.put(text(user, "id"), user));
    includes.path("tweets").forEach(tweet -> tweets.put(text(tweet, "id"), tweet));
  }

  /** The post, or null if no service writes such an object. */
  @Nullable RoleValues read(JsonNode post) {
    if (post.has("did") && post.has("time_us")) {
      return bluesky(post);
    } else if (post.path("account").has("acct")) {
      return mastodon(post);
    } else if (post.has("event") && post.has("payload") && post.size() <= 3) {
      return mastodonEvent(post);
    } else if (post.has("text") || post.has("full_text")) {
      JsonNode user = post.path("user");
      if (user.has("screen_name")
          || user.has("id_str")
          || (user.has("id") && post.has("entities"))) {
        return twitter1(post);
      }
      return post.has("author_id") && post.has("id") ? twitter2(post) : null;
    }
    boolean notice =
        post.size() <= 2 && NOTICES.stream().anyMatch(key -> post.path(key).isContainerNode());
    return notice ? RoleValues.skipped(SkipReason.SERVICE_NOTICE) : null;
  }

  private static RoleValues twitter1(JsonNode tweet) {
    JsonNode original =
        tweet.hasNonNull("retweeted_status") ? tweet.get("retweeted_status") : tweet;
    JsonNode whole =
        original.hasNonNull("extended_tweet") ? original.get("extended_tweet") : original;
    Draft draft = new Draft(tweet.path("user"), text(tweet, "timestamp_ms", "created_at"));
    draft.content(whole, "text", "user_mentions");
    draft.name(original.path("user"));
    draft.name(tweet.path("quoted_status").path("user"));
    draft.names.add(text(tweet, "in_reply_to_screen_name", "in_reply_to_user_id_str"));
    return draft.fields();
  }

  private RoleValues twitter2(JsonNode tweet) {
    Draft draft = new Draft(user(tweet, "author"), text(tweet, "created_at"));
    JsonNode original = tweet;
    for (JsonNode reference : tweet.path("referenced_tweets")) {
      JsonNode other = tweets.getOrDefault(text(reference, "id"), reference);
      draft.name(user(other, "author"));
      if (text(reference, "type").equals("retweeted") && other.has("text")) {
        original = other;
      }
    }
    // Without the expansion for users, accounts are known by number alone.
    draft.byNumber = text(draft.author, "username").isEmpty();
    draft.content(
        original.hasNonNull("note_tweet") ? original.get("note_tweet") : original,
        "tag",
        "mentions");
    JsonNode answered = user(tweet, "in_reply_to_user");
    if (draft.byNumber || answered.has("username")) {
      draft.name(answered);
    }
    return draft.fields();
  }

  /** The account that a v2 tweet holds under {@code key}, or refers to under {@code key_id}. */
  private JsonNode user(JsonNode tweet, String key) {
    String id = text(tweet, key + "_id");
    if (tweet.path(key).has("username")) {
      return tweet.get(key);
    }
    return users.getOrDefault(id, JsonShapes.JSON.createObjectNode().put("id", id));
  }

  private static RoleValues mastodonEvent(JsonNode envelope) {
    if (!text(envelope, "event").equals("update")) {
      return RoleValues.skipped(SkipReason.SERVICE_NOTICE);
    }
    try {
      JsonNode payload = envelope.path("payload");
      return mastodon(payload.isTextual() ? JsonShapes.JSON.readTree(payload.asText()) : payload);
    } catch (JsonProcessingException e) {
      throw new MalformedRecordException(
          RejectReason.BAD_JSON, "in its payload: " + JsonShapes.describe(e));
    }
  }

  private static RoleValues mastodon(JsonNode status) {
    JsonNode original = status.hasNonNull("reblog") ? status.get("reblog") : status;
    Draft draft = new Draft(status.path("account"), text(status, "created_at"));
    original.path("tags").forEach(tag -> draft.tags.add(text(tag, "name")));
    original.path("mentions").forEach(draft::name);
    draft.name(original.path("account"));
    draft.name(status.at("/quote/quoted_status/account"));
    if (!original.has("tags")) {
      draft.text =
          text(original, "content").replaceAll("<(br|/p)[^<>]*+>", " ").replaceAll("<[^<>]*+>", "");
    }
    return draft.fields();
  }

  /** The time is the relay's, since the one in the record is whatever its author's client said. */
  private static RoleValues bluesky(JsonNode event) {
    JsonNode record = event.at("/commit/record");
    String collection = text(event.path("commit"), "collection");
    String time = text(event, "time_us");
    if (!text(event.path("commit"), "operation").equals("create")) {
      return RoleValues.skipped(SkipReason.SERVICE_NOTICE);
    } else if (collection.equals("app.bsky.graph.follow")) {
      return new RoleValues(FeedKind.EDGES)
          .set(Role.TIME, time)
          .set(Role.KIND, "a")
          .set(Role.ACTION, "add")
          .set(Role.FROM, text(event, "did"))
          .set(Role.TO, text(record, "subject"));
    } else if (!collection.equals("app.bsky.feed.post")
        && !collection.equals("app.bsky.feed.repost")) {
      return RoleValues.skipped(SkipReason.NOT_A_POST);
    }
    Draft draft = new Draft(event, time);
    draft.text = record.has("facets") ? "" : text(record, "text");
    record.path("tags").forEach(tag -> draft.tags.add(tag.asText("")));
    for (JsonNode facet : record.path("facets")) {
      for (JsonNode feature : facet.path("features")) {
        draft.tags.add(text(feature, "tag"));
        draft.name(feature);
      }
    }
    for (String path :
        List.of("/subject", "/reply/parent", "/embed/record", "/embed/record/record")) {
      String[] uri = text(record.at(path), "uri").split("/", 4);
      draft.names.add(uri.length > 2 ? uri[2] : "");
    }
    return draft.fields();
  }

  /** The first of these keys that has a value, or nothing. */
  private static String text(JsonNode object, String... keys) {
    for (String key : keys) {
      String value = object.path(key).asText("").strip();
      if (!value.isEmpty()) {
        return value;
      }
    }
    return "";
  }

  /** A post as it is being gathered. */
  private static final class Draft {
    final JsonNode author;
    final String time;

    // The brackets tell a lone #null from a cell without a value.
    final StringJoiner tags = new StringJoiner(" ", "[", "]");
    final StringJoiner names = new StringJoiner(" ", "[", "]");
    String text = "";
    boolean byNumber;

    Draft(JsonNode author, String time) {
      this.author = author;
      this.time = time;
    }

    /** Takes what Twitter found in a tweet, or its text where that was not asked for. */
    void content(JsonNode tweet, String tagKey, String mentionsKey) {
      JsonNode entities = tweet.path("entities");
      text = entities.isObject() ? "" : text(tweet, "full_text", "text");
      entities.path("hashtags").forEach(tag -> tags.add(text(tag, tagKey)));
      entities.path(mentionsKey).forEach(this::name);
    }

    void name(JsonNode account) {
      names.add(
          handle(account).isEmpty() || (byNumber && account.has("id"))
              ? number(account)
              : handle(account));
    }

    private static String handle(JsonNode account) {
      return text(account, "screen_name", "acct", "username", "did");
    }

    private static String number(JsonNode account) {
      return text(account, "id_str", "id");
    }

    RoleValues fields() {
      RoleValues fields =
          new RoleValues(FeedKind.POSTS)
              .set(Role.USER, handle(author))
              .set(Role.USER_ID, number(author))
              .set(Role.TEXT, text)
              .set(Role.HASHTAGS, tags.toString())
              .set(Role.MENTIONS, names.toString());
      return time.isEmpty() ? fields : fields.set(Role.TIME, time);
    }
  }
}
