package io.tripeel.stream.state;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.Role;
import io.tripeel.stream.Jobs;
import org.junit.jupiter.api.Test;

class SettingsFingerprintTest {
  private static final String VERSION_1 =
      "state-version=1\ntopic=t\nwindow=3600s\nslide=3600s\nresolution=10\ntime-zone=UTC";

  private static String of(FeedOptions.Builder options) {
    return SettingsFingerprint.of(Jobs.settings(Jobs.HOURLY, options.build(), 0, 0), "t");
  }

  private static void accepted(String stored, String current) {
    assertThatNoException().isThrownBy(() -> SettingsFingerprint.requireSame(stored, current));
  }

  private static void refused(String stored, String current, String why) {
    assertThatThrownBy(() -> SettingsFingerprint.requireSame(stored, current))
        .rootCause()
        .hasMessageContaining(why);
  }

  @Test
  void theFeedMayBeNamedOrLeftOutButNotChanged() {
    String told = of(FeedOptions.builder());
    String posts = of(FeedOptions.builder().feed(FeedKind.POSTS));
    accepted(told, posts);
    accepted(posts, told);
    refused(
        posts, of(FeedOptions.builder().feed(FeedKind.TRIPS)), "feed was posts and is now trips");
  }

  @Test
  void version1IsHeldOnlyToWhatItStored() {
    accepted(VERSION_1, of(FeedOptions.builder().feed(FeedKind.POSTS).column(Role.USER, "who")));
    refused(VERSION_1, of(FeedOptions.builder().precision(3)), "precision was unset and is now 3");
  }

  @Test
  void aLaterVersionIsRefused() {
    String current = of(FeedOptions.builder());
    refused(current.replace("version=2", "version=3"), current, "state-version was 3");
  }
}
