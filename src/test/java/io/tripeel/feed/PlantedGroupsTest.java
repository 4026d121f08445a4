package io.tripeel.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.feed.edgelist.EdgeList;
import io.tripeel.mine.Miner;
import io.tripeel.mine.Query;
import io.tripeel.mine.Subgraph;
import io.tripeel.window.WindowNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With default settings, a planted group is among the top three of each pattern. */
class PlantedGroupsTest {
  private static final long HOUR = 3_600_000;

  private final Random random = new Random(6);

  @Test
  void aRingInFilmTrust() throws IOException {
    FeedOptions.Builder options = FeedOptions.builder();
    EdgeList.forEach(
        SharedData.path("data/ratings/filmtrust-trust.txt"),
        (from, to, unused) -> options.standingA(from, to));
    findsARingIn(Files.readString(SharedData.path("data/ratings/filmtrust-ratings.txt")), options);
  }

  @Test
  void aRingAmongSyntheticRatings() {
    StringBuilder ratings = new StringBuilder();
    FeedOptions.Builder options = FeedOptions.builder();
    for (int user = 0; user < 800; user++) {
      for (int film = 0; film < 600; film++) {
        if (random.nextDouble() < (film < 40 ? (user < 100 ? 0.95 : 0.4) : 0.004)) {
          ratings.append(user + " " + film + " 3\n");
        }
      }
      options.standingA("" + user, "" + random.nextInt(user / 2 + 1));
    }
    findsARingIn(ratings.toString(), options);
  }

  private void findsARingIn(String ratings, FeedOptions.Builder options) {
    Map<String, Long> raters =
        ratings
            .lines()
            .collect(Collectors.groupingBy(line -> line.split(" ")[1], Collectors.counting()));
    List<String> rare =
        new ArrayList<>(
            raters.keySet().stream().filter(film -> raters.get(film) <= 5).sorted().toList());
    Collections.shuffle(rare, random);
    List<String> films = rare.subList(0, 30);
    List<String> ring = names("900", 12);
    StringBuilder planted = new StringBuilder(ratings);
    for (int i = 0; i < ring.size(); i++) {
      for (String film : films) {
        planted.append(ring.get(i) + " " + film + " 4\n");
      }
      options.standingA(ring.get(i), ring.get((i + 1) % ring.size()));
    }
    options.standingA(ring.get(0), "2");
    assertFound(RecordingSink.text(planted.toString(), options.timesNeeded(false)), ring, films);
  }

  /** The busiest hour, an ordinary one and a quiet one. */
  @ParameterizedTest
  @ValueSource(strings = {"2015-08-07T02:00:00Z", "2015-08-07T16:00:00Z", "2015-08-07T09:00:00Z"})
  void aCampaignInTheDebateTweets(Instant hour) {
    RecordingSink heard =
        RecordingSink.file(
            SharedData.path("data/posts/gop-debate-2015.csv"), FeedOptions.defaults());
    heard.events.removeIf(event -> event.time() / HOUR != hour.toEpochMilli() / HOUR);
    assertThat(heard.events).isNotEmpty();
    findsACampaignIn(heard, "gopdebate");
  }

  @Test
  void aCampaignAmongSyntheticPosts() {
    StringBuilder posts = new StringBuilder("user,time,text\n");
    for (int user = 0; user < 1500; user++) {
      posts.append(
          "u%d,0,@star%d #big #t%d\n"
              .formatted(user, random.nextInt(10), (int) Math.pow(300, random.nextDouble())));
    }
    findsACampaignIn(RecordingSink.text(posts.toString()), "big");
  }

  /** Each account posts all five hashtags and names the next; half add the one that all use. */
  private void findsACampaignIn(RecordingSink heard, String popular) {
    List<String> accounts = names("pusher", 25);
    List<String> tags = names("push", 5);
    StringBuilder posts = new StringBuilder("user,time,text\n");
    for (int i = 0; i < accounts.size(); i++) {
      posts.append(
          accounts.get(i) + ",0,@" + accounts.get((i + 1) % 25) + " #" + String.join(" #", tags));
      posts.append(i % 2 == 0 ? " #" + popular + "\n" : "\n");
    }
    heard.events.addAll(RecordingSink.text(posts.toString()).events);
    assertFound(heard, accounts, tags);
  }

  private static List<String> names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }

  private static void assertFound(RecordingSink heard, List<String> a, List<String> b) {
    WindowNetwork window = heard.window(Query.of().withTop(3));
    List<Subgraph> found = Miner.mine(window.triple(), window.query());
    assertThat(
            found.stream()
                .filter(s -> matches(s.a().nodes(), a) && matches(s.b().nodes(), b))
                .map(Subgraph::pattern))
        .containsExactlyElementsOf(window.query().patterns());
  }

  /** Precision and recall are both at least 0.9. */
  private static boolean matches(List<String> found, List<String> planted) {
    long shared = found.stream().filter(planted::contains).count();
    return shared >= 0.9 * found.size() && shared >= 0.9 * planted.size();
  }
}
