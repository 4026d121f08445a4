package io.tripeel.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.FeedKind;
import io.tripeel.graph.SingleNetwork;
import io.tripeel.mine.Subgraph;
import java.util.List;
import org.junit.jupiter.api.Test;

class GroupTest {
  private static String caveat(Group group) {
    return group.caveat(FeedKind.POSTS.feed().nouns());
  }

  @Test
  void aBlockIsFullAndNeedsNoCaveat() {
    Group block = Samples.weighted(new int[][] {{1, 1}, {1, 1}, {2, 2}});
    assertThat(block.spread()).isEqualTo(new Group.Spread(1, 0.5));
    assertThat(caveat(block)).isEmpty();
  }

  @Test
  void oneBusyAccountIsNamed() {
    Group group = Samples.weighted(new int[][] {{1, 0, 0}, {20, 20, 9}});
    assertThat(group.spread()).isEqualTo(new Group.Spread(0.667, 0.98));
    assertThat(caveat(group)).isEqualTo("one busy account: a1 has a share of 98%");
    assertThat(caveat(Samples.weighted(new int[][] {{1, 1, 1}}))).isEqualTo("one busy account");
  }

  @Test
  void hubsAreToldFromABlock() {
    assertThat(caveat(Samples.weighted(new int[][] {{1}, {1}, {1}}))).isEqualTo("one hub");
    assertThat(caveat(Samples.weighted(new int[][] {{1, 3}, {0, 3}, {0, 3}})))
        .isEqualTo("one hub: b1 has a share of 90%");
    int[][] twoStars = new int[50][2];
    for (int u = 0; u < 50; u++) {
      twoStars[u][0] = u < 26 ? 1 : 0;
      twoStars[u][1] = u < 24 ? 0 : 1;
    }
    assertThat(caveat(Samples.weighted(twoStars)))
        .isEqualTo("one hub each: 2 of 50 accounts have a second hashtag");
  }

  @Test
  void inANetworkWithOneSideAnEdgeCountsOnce() {
    SingleNetwork.Builder star = SingleNetwork.builder();
    List.of("a", "b", "c").forEach(leaf -> star.edges().add("hub", leaf));
    Group group =
        GroupBuilder.of(star.build(), new Subgraph.Side(List.of("a", "b", "c", "hub"), true), null);
    assertThat(group.spread()).isEqualTo(new Group.Spread(0.5, 1));
    assertThat(caveat(group)).isEqualTo("one hub: hub has a share of 100%");
  }
}
