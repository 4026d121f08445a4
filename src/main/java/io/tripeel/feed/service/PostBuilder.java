package io.tripeel.feed.service;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.schema.RecordLayout;
import io.tripeel.feed.schema.Role;
import java.util.StringJoiner;

/** Gathers the parts of a service's post into the roles of the posts feed. */
final class PostBuilder {
  // The brackets tell a lone #null from a cell without a value.
  final StringJoiner hashtags = new StringJoiner(" ", "[", "]");
  final StringJoiner mentions = new StringJoiner(" ", "[", "]");
  final StringJoiner links = new StringJoiner(" ");

  /** Set only where the service has not picked out the hashtags, mentions and links. */
  String text = "";

  /** The id of the post that this one repeats. */
  String original = "";

  /** The first of these keys that has a value, or nothing. */
  static String text(JsonNode object, String... keys) {
    for (String key : keys) {
      String value = object.path(key).asText("").strip();
      if (!value.isEmpty()) {
        return value;
      }
    }
    return "";
  }

  /** The first of these keys that has a value, or a missing node. */
  static JsonNode child(JsonNode object, String key, String otherKey) {
    return object.hasNonNull(key) ? object.get(key) : object.path(otherKey);
  }

  RoleValues build(RecordLayout layout, String handle, String number, String time) {
    RoleValues post =
        new RoleValues(FeedKind.POSTS, layout)
            .set(Role.USER, handle)
            .set(Role.USER_ID, number)
            .set(Role.TEXT, text)
            .set(Role.HASHTAGS, hashtags.toString())
            .set(Role.MENTIONS, mentions.toString());
    return post.setIfAny(Role.LINKS, links.toString().strip())
        .setIfAny(Role.REPOST_OF, original)
        .setIfAny(Role.TIME, time);
  }
}
