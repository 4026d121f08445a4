package io.tripeel.stream.state;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.schema.Role;
import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.geo.Zones;
import io.tripeel.stream.Jobs;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.GeometryFactory;

class SettingsFingerprintTest {
  private static final String VERSION_1 =
      "state-version=1\ntopic=t\nwindow=3600s\nslide=3600s\nresolution=10\ntime-zone=UTC";

  private static String of(FeedOptions.Builder options) {
    return SettingsFingerprint.of(Jobs.settings(Jobs.HOURLY, options.build(), 0, 0), "t").lines();
  }

  private static void accepted(String stored, String current) {
    assertThatNoException()
        .isThrownBy(() -> new SettingsFingerprint(current, false).requireFits(stored));
  }

  private static void refused(String stored, String current, String why) {
    assertThatThrownBy(() -> new SettingsFingerprint(current, false).requireFits(stored))
        .rootCause()
        .hasMessageContaining(why);
  }

  @Test
  void aListOfTopicsMayOnlyShrink() {
    SettingsFingerprint two = new SettingsFingerprint("topic=a,c", false);
    two.requireFits("topic=a,b,c");
    assertThatThrownBy(() -> two.requireFits("topic=a"))
        .rootCause()
        .hasMessageContaining("topic was a and");
    assertThatThrownBy(() -> two.requireFits("topic=/x,a,c,y/"))
        .rootCause()
        .hasMessageContaining("topic was /");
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
  void anotherColumnOrKindOfNodeIsRefusedUnlessItIsAccepted() {
    String stored = of(FeedOptions.builder().column(Role.FROM, "src"));
    String renamed = of(FeedOptions.builder().column(Role.FROM, "origin"));
    refused(stored, renamed, "column from was src and is now origin");
    refused(stored, renamed, "--accept-changes");
    refused(of(FeedOptions.builder()), of(FeedOptions.builder().resolution(10)), "is now cells");
    assertThatNoException()
        .isThrownBy(() -> new SettingsFingerprint(renamed, true).requireFits(stored));
    String coarser = of(FeedOptions.builder().resolution(9));
    assertThatThrownBy(() -> new SettingsFingerprint(coarser, true).requireFits(stored))
        .rootCause()
        .hasMessageContaining("resolution was 10")
        .hasMessageNotContaining("--accept-changes");
  }

  @Test
  void anotherZonesFileIsRefused() {
    refused(of(zoneAt(40)), of(zoneAt(41)), "zones was");
    accepted(of(zoneAt(40)), of(zoneAt(40)));
  }

  private static FeedOptions.Builder zoneAt(double lat) {
    NodeInfo place = new NodeInfo("park", new LatLon(lat, 2), List.of());
    return FeedOptions.builder()
        .zones(
            new Zones(
                Map.of(
                    "1", new Zones.Zone(place, List.of(), new GeometryFactory().createPolygon()))));
  }

  @Test
  void version1IsHeldOnlyToWhatItStored() {
    accepted(VERSION_1, of(FeedOptions.builder().feed(FeedKind.POSTS).column(Role.USER, "who")));
    refused(VERSION_1, of(FeedOptions.builder().precision(3)), "precision was unset and is now 3");
  }

  @Test
  void aLaterVersionIsRefused() {
    String current = of(FeedOptions.builder());
    refused(current.replace("version=3", "version=4"), current, "state-version was 4");
  }
}
