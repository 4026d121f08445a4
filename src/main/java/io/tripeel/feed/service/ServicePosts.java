package io.tripeel.feed.service;

import com.fasterxml.jackson.databind.JsonNode;
import io.tripeel.feed.RoleValues;
import org.jspecify.annotations.Nullable;

/**
 * Reads posts as X (Twitter), Mastodon and Bluesky send them. A repost has the hashtags and links
 * of the original; a quote has only its own. Both link the two authors.
 */
public final class ServicePosts {
  private final TwitterPosts twitter;

  /** Reads the posts of one page, which may list their authors and originals beside them. */
  public ServicePosts(JsonNode page) {
    twitter = new TwitterPosts(page.path("includes"));
  }

  /** The post, or null if no service writes such an object. */
  public @Nullable RoleValues read(JsonNode object) {
    RoleValues post = BlueskyPosts.read(object);
    post = post != null ? post : MastodonPosts.read(object);
    return post != null ? post : twitter.read(object);
  }
}
