package io.tripeel.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.feed.FeedOptions;
import io.tripeel.feed.LinkRule;
import io.tripeel.feed.RecordingSink;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the figures that docs/benchmarks.md gives for the retweets of Kulichkina et al. */
class RetweetsTest {
  private record Retweet(String tweet, String account, long second) {}

  /** The accounts that meet the rule, by comparing all retweets of each tweet. */
  private static Set<String> coordinated(List<String> rows) {
    Map<String, List<Retweet>> byTweet =
        rows.stream()
            .skip(1)
            .map(row -> row.split(","))
            .map(cells -> new Retweet(cells[0], cells[1], Long.parseLong(cells[3])))
            .collect(Collectors.groupingBy(Retweet::tweet));
    Map<List<String>, Set<String>> common = new HashMap<>();
    for (List<Retweet> retweets : byTweet.values()) {
      for (Retweet x : retweets) {
        for (Retweet y : retweets) {
          if (Math.abs(x.second() - y.second()) <= 60 && !x.account().equals(y.account())) {
            common
                .computeIfAbsent(List.of(x.account(), y.account()), pair -> new HashSet<>())
                .add(x.tweet());
          }
        }
      }
    }
    common.values().removeIf(tweets -> tweets.size() < 2);
    return common.keySet().stream().map(pair -> pair.get(0)).collect(Collectors.toSet());
  }

  @Test
  void theTopTwentyGroupsHold38OfThe58CoordinatedAccountsAndNoOther() throws IOException {
    Path file = SharedData.path("labelled/retweets-2021.csv");
    FeedOptions options = FeedOptions.builder().links(new LinkRule(60_000, 2, 0)).build();
    WindowNetwork window =
        RecordingSink.bytes(Files.readAllBytes(file), options).window(Query.of().withTop(20));
    Set<String> found = new HashSet<>();
    Miner.mine(window.triple(), window.query()).forEach(group -> found.addAll(group.a().nodes()));

    assertThat(found).hasSize(38);
    assertThat(coordinated(Files.readAllLines(file))).hasSize(58).containsAll(found);
  }
}
