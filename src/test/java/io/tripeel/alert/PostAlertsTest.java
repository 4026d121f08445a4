package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.feed.Event;
import io.tripeel.result.Alert;
import io.tripeel.result.Alert.Kind;
import io.tripeel.result.Window;
import io.tripeel.synthetic.SyntheticPosts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is added to the last hour of three days of ordinary posts. */
class PostAlertsTest {
  private static final int LAST = 2 * 24 + 15;
  private static final SyntheticPosts FEED = new SyntheticPosts(1, MONDAY, LAST + 1, 600, 0, 2);
  private static final Rehearsal BEFORE = new Rehearsal();

  static {
    for (int hour = 0; hour < LAST; hour++) {
      Window window = new Window(MONDAY + hour * HOUR, MONDAY + (hour + 1) * HOUR);
      BEFORE.close(window, BEFORE.digest(BEFORE.events(FEED, hour)));
    }
  }

  /** The alerts that open, early or not, when so many new accounts post a text in the hour. */
  private static List<Alert> opened(int accounts, String text) {
    List<Event> events = new ArrayList<>(BEFORE.events(FEED, LAST));
    for (int i = 0; i < accounts; i++) {
      long time = MONDAY + LAST * HOUR + i * HOUR / accounts;
      events.addAll(BEFORE.events(List.of(new SyntheticPosts.Post(time, "new" + i, text).json())));
    }
    return BEFORE.fork().play(events, HOUR, HOUR).opened();
  }

  private static String hashtags(int count) {
    return IntStream.range(0, count).mapToObj(i -> "#pushed" + i).collect(Collectors.joining(" "));
  }

  @Test
  void onePostWithManyHashtagsIsNoNews() {
    assertThat(opened(1, hashtags(30))).isEmpty();
  }

  @Test
  void repostsCountForLessThanSeparatePostsAndAreCalledThat() {
    assertThat(opened(12, hashtags(9))).hasSize(1);
    assertThat(opened(12, "RT @one: " + hashtags(9))).isEmpty();
    assertThat(opened(400, "RT @one: " + hashtags(9)))
        .singleElement()
        .satisfies(alert -> assertThat(alert.summary()).contains("all of them reposts"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#a1 #a2 #a3 #a4 #a5", "#topic3 #topic9 #topic20 #topic50 #topic90"})
  void aRingOnFiveHashtagsIsOneAlert(String text) {
    assertThat(opened(300, text)).map(Alert::kind).containsExactly(Kind.GROUP);
  }
}
