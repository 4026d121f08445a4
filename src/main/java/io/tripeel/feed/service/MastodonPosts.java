package io.tripeel.feed.service;

import static io.tripeel.feed.service.PostBuilder.text;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.feed.RoleValues;
import io.tripeel.feed.SkipReason;
import io.tripeel.feed.schema.JsonShapes;
import io.tripeel.feed.schema.RecordLayout;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Mastodon's statuses, bare or as events of its streaming API. */
final class MastodonPosts {
  private static final RecordLayout LAYOUT = RecordLayout.of("Mastodon's API");
  private static final Pattern ANCHOR = Pattern.compile("<a\\s[^<>]*+>");
  private static final Pattern TARGET = Pattern.compile("href=\"([^\"]*+)\"");

  /** Hashtags and mentions are links too, which servers mark with a class or a relation. */
  private static final Pattern NO_SHARED_LINK =
      Pattern.compile("(class|rel)=\"[^\"]*\\b(mention|hashtag|tag)\\b");

  private MastodonPosts() {}

  static @Nullable RoleValues read(JsonNode object) {
    if (object.path("account").has("acct")) {
      return status(object);
    } else if (!object.has("event") || !object.has("payload") || object.size() > 3) {
      return null;
    }
    return text(object, "event").equals("update")
        ? status(JsonShapes.embedded(object.path("payload")))
        : RoleValues.skipped(SkipReason.SERVICE_NOTICE);
  }

  private static RoleValues status(JsonNode status) {
    JsonNode original = status.hasNonNull("reblog") ? status.get("reblog") : status;
    PostBuilder post = new PostBuilder();
    post.original = text(status.path("reblog"), "uri", "id");
    original.path("tags").forEach(tag -> post.hashtags.add(text(tag, "name")));
    original.path("mentions").forEach(account -> post.mentions.add(name(account)));
    post.mentions.add(name(original.path("account")));
    post.mentions.add(name(status.at("/quote/quoted_status/account")));
    String html = text(original, "content");
    for (Matcher anchor = ANCHOR.matcher(html); anchor.find(); ) {
      Matcher target = TARGET.matcher(anchor.group());
      if (target.find() && !NO_SHARED_LINK.matcher(anchor.group()).find()) {
        post.links.add(target.group(1));
      }
    }
    if (!original.has("tags")) {
      post.text = html.replaceAll("<(br|/p)[^<>]*+>", " ").replaceAll("<[^<>]*+>", "");
    }
    JsonNode author = status.path("account");
    return post.build(
        LAYOUT, text(author, "acct", "username"), text(author, "id"), text(status, "created_at"));
  }

  private static String name(JsonNode account) {
    return text(account, "acct", "username", "id");
  }
}
