package io.tripeel.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.RecordingSink;
import io.tripeel.feed.Weighting;
import io.tripeel.graph.TripleNetwork;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import org.junit.jupiter.api.Test;

class PostDiscountTest {
  private final StringBuilder posts = new StringBuilder("user,time,text\n");

  private void post(String user, String text) {
    posts.append(user).append(",0,").append(text).append('\n');
  }

  private WindowNetwork window(FeedOptions.Builder options) {
    return RecordingSink.text(posts.toString(), options).window(Query.of(Pattern.DENSE));
  }

  private Subgraph densest(FeedOptions.Builder options) {
    WindowNetwork window = window(options);
    return Miner.mine(window.triple(), window.query()).get(0);
  }

  @Test
  void aFewAccountsOwnPostsOutweighOnePostThatManyRepeat() {
    post("star", "#a #b #c #d #e");
    for (int i = 0; i < 8; i++) {
      post("fan" + i, "RT @star: #a #b #c #d #e");
    }
    for (String user : new String[] {"ann", "bob", "cat"}) {
      post(user, "#x");
      post(user, "#y");
    }

    assertThat(densest(FeedOptions.builder()).a().nodes()).containsExactly("ann", "bob", "cat");
    assertThat(densest(FeedOptions.builder().plain(true)).a().size()).isEqualTo(9);
    assertThat(window(FeedOptions.builder()).rawTriple().cross().totalWeight()).isEqualTo(51);
    assertThat(window(FeedOptions.builder()).notes()).anyMatch(note -> note.contains("reposts"));
  }

  @Test
  void separatePostsCountInFull() {
    post("ann", "#a #b");
    post("bob", "#a #b");
    double alone = weight(FeedOptions.builder());
    post("cat", "RT @ann: #a #b");

    assertThat(alone).isCloseTo(Math.log(12.0 / 2) / Math.log(12), within(0.001));
    assertThat(weight(FeedOptions.builder()))
        .isCloseTo(Math.log(13.0 / 3) / Math.log(13), within(0.001));
  }

  @Test
  void aHashtagThatOneAccountWroteCountsByTheRootOfThoseInItsPostAndUsesAddUp() {
    for (int times = 1; times <= 3; times++) {
      post("ann", "#a #b #c #d");

      assertThat(weight(FeedOptions.builder())).isCloseTo(Math.min(1, times / 2.0), within(0.01));
      assertThat(weight(FeedOptions.builder().weight(Weighting.COUNT)))
          .isCloseTo(times / 2.0, within(0.01));
    }
  }

  /** The weight as mined of Ann's use of the hashtag a. */
  private double weight(FeedOptions.Builder options) {
    TripleNetwork network = window(options).triple();
    return network
        .cross()
        .weightBetween(
            network.idsA().node("ann"), network.idsA().size() + network.idsB().node("a"));
  }

  @Test
  void repostsAlsoCountByTheRootOfTheirNumber() {
    for (int i = 0; i < 9; i++) {
      post("fan" + i, "RT @star: #a #b #c #d");
    }
    double hubDiscount = Math.log(19.0 / 9) / Math.log(19);

    assertThat(densest(FeedOptions.builder()).density()).isCloseTo(hubDiscount, within(0.01));
  }
}
