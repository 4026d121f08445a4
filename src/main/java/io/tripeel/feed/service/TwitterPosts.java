package io.tripeel.feed.service;

import static io.tripeel.feed.service.PostBuilder.child;
import static io.tripeel.feed.service.PostBuilder.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.RecordLayout;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Posts of Twitter's API v1.1, and of v2 with its fields under their old or their X names. */
final class TwitterPosts {
  private static final RecordLayout VERSION_1 = RecordLayout.of("Twitter's API v1.1");
  private static final RecordLayout VERSION_2 = RecordLayout.of("X's API v2");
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

  /** What a v2 page lists beside its posts, by id. */
  private final Map<String, JsonNode> users = new HashMap<>();

  private final Map<String, JsonNode> originals = new HashMap<>();

  TwitterPosts(JsonNode includes) {
    includes.path("users").forEach(user -> users.put(text(user, "id"), user));
    child(includes, "posts", "tweets").forEach(post -> originals.put(text(post, "id"), post));
  }

  @Nullable RoleValues read(JsonNode object) {
    if (object.has("text") || object.has("full_text")) {
      JsonNode user = object.path("user");
      if (user.has("screen_name")
          || user.has("id_str")
          || (user.has("id") && object.has("entities"))) {
        return version1(object);
      }
      return object.has("author_id") && object.has("id") ? version2(object) : null;
    }
    boolean notice =
        object.size() <= 2 && NOTICES.stream().anyMatch(key -> object.path(key).isContainerNode());
    return notice ? RoleValues.skipped(SkipReason.SERVICE_NOTICE) : null;
  }

  private static RoleValues version1(JsonNode tweet) {
    JsonNode repeated = tweet.path("retweeted_status");
    JsonNode original = repeated.isObject() ? repeated : tweet;
    JsonNode whole =
        original.hasNonNull("extended_tweet") ? original.get("extended_tweet") : original;
    PostBuilder post = content(whole, "text");
    post.original = number(repeated);
    whole.at("/entities/user_mentions").forEach(user -> post.mentions.add(name(user, false)));
    post.mentions.add(name(original.path("user"), false));
    post.mentions.add(name(tweet.at("/quoted_status/user"), false));
    post.mentions.add(text(tweet, "in_reply_to_screen_name", "in_reply_to_user_id_str"));
    JsonNode author = tweet.path("user");
    return post.build(
        VERSION_1, handle(author), number(author), text(tweet, "timestamp_ms", "created_at"));
  }

  private RoleValues version2(JsonNode tweet) {
    JsonNode author = user(tweet, "author");
    JsonNode references = child(tweet, "referenced_posts", "referenced_tweets");
    JsonNode original = tweet;
    String originalId = "";
    for (JsonNode reference : references) {
      if (List.of("retweeted", "reposted").contains(text(reference, "type"))) {
        originalId = text(reference, "id");
        original = expanded(reference).has("text") ? expanded(reference) : tweet;
      }
    }
    JsonNode note = child(original, "note_post", "note_tweet");
    JsonNode whole = note.isObject() ? note : original;
    PostBuilder post = content(whole, "tag");
    post.original = originalId;
    // Without the expansion for users, accounts are known by number alone.
    boolean byNumber = handle(author).isEmpty();
    references.forEach(other -> post.mentions.add(name(user(expanded(other), "author"), false)));
    whole.at("/entities/mentions").forEach(user -> post.mentions.add(name(user, byNumber)));
    JsonNode answered = user(tweet, "in_reply_to_user");
    if (byNumber || answered.has("username")) {
      post.mentions.add(name(answered, byNumber));
    }
    return post.build(VERSION_2, handle(author), number(author), text(tweet, "created_at"));
  }

  private JsonNode expanded(JsonNode reference) {
    return originals.getOrDefault(text(reference, "id"), reference);
  }

  /** The account that a v2 post holds under {@code key}, or refers to under {@code key_id}. */
  private JsonNode user(JsonNode tweet, String key) {
    if (tweet.path(key).has("username")) {
      return tweet.get(key);
    }
    String id = text(tweet, key + "_id");
    return users.getOrDefault(id, JsonNodeFactory.instance.objectNode().put("id", id));
  }

  /** Takes what the service found in a post, or its text where that was not asked for. */
  private static PostBuilder content(JsonNode tweet, String hashtagKey) {
    PostBuilder post = new PostBuilder();
    JsonNode entities = tweet.path("entities");
    post.text = entities.isObject() ? "" : text(tweet, "full_text", "text");
    entities.path("hashtags").forEach(tag -> post.hashtags.add(text(tag, hashtagKey)));
    for (JsonNode link : entities.path("urls")) {
      if (!link.has("media_key")) {
        post.links.add(text(link, "unwound_url", "expanded_url", "url"));
      }
    }
    return post;
  }

  private static String name(JsonNode account, boolean byNumber) {
    return handle(account).isEmpty() || (byNumber && account.has("id"))
        ? number(account)
        : handle(account);
  }

  private static String handle(JsonNode account) {
    return text(account, "screen_name", "username");
  }

  private static String number(JsonNode object) {
    return text(object, "id_str", "id");
  }
}
