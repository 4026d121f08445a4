package io.tripeel.feed.service;

import static io.tripeel.feed.service.PostBuilder.text;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.RecordLayout;
import io.tripeel.feed.schema.Role;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bluesky's posts, reposts and follows, from Jetstream or from its API. An account is always its
 * DID, since mentions, replies and follows name it by nothing else.
 */
final class BlueskyPosts {
  private static final RecordLayout JETSTREAM = RecordLayout.of("Bluesky's Jetstream");
  private static final RecordLayout API = RecordLayout.of("Bluesky's API");
  private static final String FRAME = "network.bsky.jetstream.";
  private static final String POST = "app.bsky.feed.post";
  private static final String REPOST = "app.bsky.feed.repost";
  private static final String FOLLOW = "app.bsky.graph.follow";

  /** Where a record refers to the post that it repeats, answers or quotes. */
  private static final List<String> REFERENCES =
      List.of("/subject", "/reply/parent", "/embed/record", "/embed/record/record");

  /** A record's address, {@code at://account/collection/key}. Missing parts are empty. */
  private record AtUri(String account, String collection, String key) {
    static AtUri of(JsonNode holder) {
      String[] parts = (text(holder, "uri") + "////").split("/", -1);
      return new AtUri(parts[2], parts[3], parts[4]);
    }
  }

  private BlueskyPosts() {}

  static @Nullable RoleValues read(JsonNode object) {
    JsonNode payload = object.has("payload") ? object.get("payload") : object;
    if (object.has("did") && object.has("time_us")) {
      return commit(object.path("commit"), text(object, "did"), text(object, "time_us"));
    } else if (text(payload, "$type").startsWith(FRAME)) {
      return commit(payload, text(payload, "did"), text(payload, "time"));
    } else if (isRecord(object.path("post"))) {
      return feedItem(object.get("post"), object.path("reason"));
    }
    return isRecord(object) ? view(object) : null;
  }

  private static boolean isRecord(JsonNode object) {
    return body(object).isObject()
        && (text(object, "uri").startsWith("at://") || object.path("author").has("did"));
  }

  private static AtUri address(JsonNode view) {
    return view.has("uri") ? AtUri.of(view) : new AtUri(text(view.path("author"), "did"), POST, "");
  }

  private static JsonNode body(JsonNode view) {
    return PostBuilder.child(view, "record", "value");
  }

  /** The time is the relay's, since the one in the record is whatever its author's client said. */
  private static RoleValues commit(JsonNode commit, String account, String time) {
    AtUri address = new AtUri(account, text(commit, "collection"), text(commit, "rkey"));
    String operation = text(commit, "operation");
    if (operation.equals("create")) {
      return created(JETSTREAM, address, commit.path("record"), time);
    }
    return operation.equals("delete") && address.collection.equals(FOLLOW) && !address.key.isEmpty()
        ? follow(JETSTREAM, address, time).set(Role.ACTION, "remove")
        : RoleValues.skipped(SkipReason.SERVICE_NOTICE);
  }

  /** An entry of a feed is a post, or a repost if its reason says by whom. */
  private static RoleValues feedItem(JsonNode view, JsonNode reason) {
    if (!reason.path("by").has("did")) {
      return view(view);
    }
    PostBuilder post = content(body(view));
    post.original = text(view, "uri");
    post.mentions.add(address(view).account);
    return post.build(
        API, text(reason.path("by"), "did"), "", text(reason, "indexedAt", "indexed_at"));
  }

  /** A post cannot have been written after the service saw it, whatever its client said. */
  private static RoleValues view(JsonNode view) {
    String time = text(body(view), "createdAt", "created_at");
    String seen = text(view, "indexedAt", "indexed_at");
    try {
      time =
          !seen.isEmpty() && OffsetDateTime.parse(time).isAfter(OffsetDateTime.parse(seen))
              ? seen
              : time;
    } catch (DateTimeException unreadable) {
      time = seen;
    }
    return created(API, address(view), body(view), time);
  }

  private static RoleValues created(
      RecordLayout layout, AtUri address, JsonNode record, String time) {
    return switch (address.collection) {
      case POST, REPOST -> content(record).build(layout, address.account, "", time);
      case FOLLOW ->
          follow(layout, address, time)
              .set(Role.ACTION, "add")
              .set(Role.TO, text(record, "subject"));
      default -> RoleValues.skipped(SkipReason.NOT_A_POST);
    };
  }

  private static RoleValues follow(RecordLayout layout, AtUri address, String time) {
    return new RoleValues(FeedKind.EDGES, layout)
        .set(Role.TIME, time)
        .set(Role.KIND, "a")
        .set(Role.FROM, address.account)
        .setIfAny(Role.FOLLOW_ID, address.key);
  }

  private static PostBuilder content(JsonNode record) {
    PostBuilder post = new PostBuilder();
    post.text = record.hasNonNull("facets") ? "" : text(record, "text");
    post.original = text(record.path("subject"), "uri");
    record.path("tags").forEach(tag -> post.hashtags.add(tag.asText("")));
    for (JsonNode facet : record.path("facets")) {
      for (JsonNode feature : facet.path("features")) {
        post.hashtags.add(text(feature, "tag"));
        post.mentions.add(text(feature, "did"));
        post.links.add(text(feature, "uri"));
      }
    }
    post.links.add(text(record.at("/embed/external"), "uri"));
    post.links.add(text(record.at("/embed/media/external"), "uri"));
    REFERENCES.forEach(path -> post.mentions.add(AtUri.of(record.at(path)).account));
    return post;
  }
}
