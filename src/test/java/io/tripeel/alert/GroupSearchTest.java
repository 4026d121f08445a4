package io.tripeel.alert;

import static io.tripeel.alert.Rehearsal.HOUR;
import static io.tripeel.synthetic.SyntheticFeed.MONDAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.alert.history.CrossWeights;
import io.tripeel.alert.history.Digest;
import io.tripeel.alert.history.Measure;
import io.tripeel.alert.history.Region;
import io.tripeel.feed.Edge;
import io.tripeel.feed.EdgeKind;
import io.tripeel.feed.Event;
import io.tripeel.feed.FeedKind;
import io.tripeel.feed.FeedOptions;
import io.tripeel.mine.Pattern;
import io.tripeel.mine.Query;
import io.tripeel.result.Alert;
import io.tripeel.result.SubgraphResult;
import io.tripeel.synthetic.Ring;
import io.tripeel.synthetic.SyntheticCity;
import io.tripeel.synthetic.SyntheticFeed;
import io.tripeel.synthetic.SyntheticPosts;
import io.tripeel.synthetic.SyntheticRatings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GroupSearchTest {
  private static List<Alert> assertFindsAllAndOnlyThePlanted(SyntheticFeed feed, Rehearsal run) {
    Scorecard card = Scorecard.of(feed, run.withoutLooks().play(feed).opened());
    assertThat(List.of(card.found(), card.opened())).containsOnly(card.planted());
    assertThat(card.delayMinutes()).isEqualTo(60);
    return run.opened();
  }

  private static Event event(FeedKind feed, int hour, Edge... edges) {
    return new Event(feed, "all", MONDAY + hour * HOUR, List.of(edges));
  }

  @Test
  void theDemosSurgesOpenAndItsRoutinesDoNot() {
    assertThat(assertFindsAllAndOnlyThePlanted(SyntheticCity.demo(), new Rehearsal()))
        .allMatch(alert -> alert.group().a().connected() && alert.group().b().connected());
  }

  @Test
  void aThinSurgeFarBelowTheDensestGroupIsFound() {
    SyntheticCity city = new SyntheticCity(3, MONDAY, 4 * 24, 1_000, 0, 1);
    Rehearsal run = new Rehearsal().withoutLooks();
    int last = 3 * 24 + 17;
    for (int hour = 0; hour < last; hour++) {
      run.play(run.events(city, hour), HOUR, HOUR);
    }
    // Another city's only surge, of 60 trips between two discs of some 20 cells each.
    SyntheticCity other = new SyntheticCity(3, MONDAY + last * HOUR, 1, 1, 1, 60, 300);
    List<Event> events = new ArrayList<>(run.events(city, last));
    events.addAll(run.events(other, 0));
    run.mining(Query.of(Pattern.CDC).withTop(3)).play(events, HOUR, HOUR);
    assertThat(Scorecard.of(other, run.opened())).isEqualTo(new Scorecard(1, 1, 1, 60));
    Alert alert = run.opened().get(0);
    assertThat(alert.group().cross()).allMatch(link -> link.weight() <= 3);
    assertThat(run.results)
        .filteredOn(SubgraphResult.class::isInstance)
        .hasSize(3)
        .allMatch(top -> ((SubgraphResult) top).density() > alert.density());
  }

  @Test
  void aSharpSurgeDoesNotTakeInItsNeighboursStrayTrips() {
    List<Event> events = new ArrayList<>();
    for (int hour = 0; hour <= 80; hour++) {
      events.add(event(FeedKind.TRIPS, hour, new Edge(EdgeKind.CROSS, "a", "far", 1)));
    }
    events.addAll(
        Collections.nCopies(40, event(FeedKind.TRIPS, 80, new Edge(EdgeKind.CROSS, "a", "x", 1))));
    events.add(
        event(
            FeedKind.TRIPS,
            80,
            new Edge(EdgeKind.CROSS, "a", "y", 1),
            new Edge(EdgeKind.SIDE_B, "x", "y", 1)));
    assertThat(new Rehearsal().withoutLooks().play(events, HOUR, HOUR).alerts())
        .map(Alert::summary)
        .containsExactly("40 trips from a to x; next to none expected");
  }

  @Test
  void ringsOfAccountsOpenAndTheCrowdDoesNot() {
    assertThat(
            assertFindsAllAndOnlyThePlanted(
                new SyntheticPosts(1, MONDAY, 60, 300, 3, 25), new Rehearsal()))
        .allMatch(
            alert ->
                alert
                    .summary()
                    .matches("125 uses of #topic.* and 3 more by 25 linked accounts; .*"));
    assertThat(
            assertFindsAllAndOnlyThePlanted(
                new SyntheticRatings(1, MONDAY, 60, 300, 3, 12), new Rehearsal()))
        .allMatch(
            alert -> alert.summary().matches("180 ratings of .* and 13 more by 12 accounts; .*"));
  }

  @Test
  void newAccountsOnTheUsualHashtagsAreNoNewsButOnNewOnesTheyAre() {
    List<Event> events = new ArrayList<>();
    for (int hour = 0; hour < 72; hour++) {
      for (int i = 0; i < (hour == 50 ? 70 : hour == 60 ? 100 : 40); i++) {
        String user = "u" + hour + "-" + i;
        String tag = hour == 60 && i >= 40 ? "new" : "usual";
        events.add(
            event(
                FeedKind.POSTS,
                hour,
                new Edge(EdgeKind.CROSS, user, tag + 1, 1),
                new Edge(EdgeKind.CROSS, user, tag + 2, 1),
                new Edge(EdgeKind.CROSS, user, tag + 3, 1),
                new Edge(EdgeKind.SIDE_A, user, "u" + hour + "-" + Math.max(0, i - 1), 1)));
      }
    }
    assertThat(new Rehearsal().withoutLooks().play(events, HOUR, HOUR).opened())
        .singleElement()
        .satisfies(
            alert -> assertThat(alert.group().b().nodes()).containsOnly("new1", "new2", "new3"));
  }

  @Test
  void aWatchedHashtagOrAccountMayBeSpelledAnyWayThatTheFeedReadsIt() {
    SyntheticPosts posts = new SyntheticPosts(1, MONDAY, 32, 100, 1, 25);
    Ring ring = (Ring) posts.planted().get(0);
    String tag = ring.targets().get(0).toUpperCase(Locale.ROOT);
    String account = ring.accounts().get(0).toUpperCase(Locale.ROOT);
    for (String watched : List.of(tag, "#" + tag, account, "@" + account, "another")) {
      AlertRules rules = new AlertRules(null, 0, 0, List.of(watched), null);
      assertThat(new Rehearsal(FeedOptions.defaults(), rules).play(posts).opened())
          .as(watched)
          .hasSize(watched.equals("another") ? 0 : 1);
    }
  }

  @Test
  void aNewCliqueInADualNetworkOpens() {
    List<Event> events = new ArrayList<>();
    for (int hour = 0; hour < 80; hour++) {
      for (int u = 10; u < 40; u++) {
        events.add(
            event(FeedKind.EDGES, hour, new Edge(EdgeKind.PHYSICAL, "" + u, "" + (u + 1), 1)));
        for (int v = u + 1; v <= (hour == 75 && u < 25 ? 25 : u + 1); v++) {
          events.add(event(FeedKind.EDGES, hour, new Edge(EdgeKind.CONCEPTUAL, "" + u, "" + v, 1)));
        }
      }
    }
    assertThat(new Rehearsal().withoutLooks().play(events, HOUR, HOUR).opened())
        .singleElement()
        .satisfies(
            alert ->
                assertThat(alert.group().a().nodes())
                    .contains("10")
                    .allMatch(id -> Integer.parseInt(id) <= 25));
  }

  @Test
  void aThinnedWindowKeepsItsHeaviestPairsAndAllTotals() {
    Random random = new Random(1);
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < 5_000; i++) {
      events.add(
          event(FeedKind.TRIPS, 0, new Edge(EdgeKind.CROSS, "a" + i, "b" + random.nextInt(9), 1)));
      events.add(event(FeedKind.TRIPS, 0, new Edge(EdgeKind.CROSS, "p" + i / 50, "q" + i / 50, 1)));
    }
    Digest whole = new Rehearsal().digest(events);
    CrossWeights kept =
        Digest.unpack(
                new Digest(FeedKind.TRIPS, whole.cross().heaviest(300), whole.a(), whole.b())
                    .pack())
            .cross();
    assertThat(kept.targets).hasSize(300);
    long[] p7 = {CrossWeights.hash("p7")};
    long[] q7 = {CrossWeights.hash("q7")};
    Region fan = new Region(Region.ANY, new long[] {CrossWeights.hash("b3")});
    assertThat(kept.amount(new Region(p7, q7), Measure.EVENTS)).isEqualTo(50);
    assertThat(kept.amount(fan, Measure.EVENTS))
        .isEqualTo(whole.cross().amount(fan, Measure.EVENTS))
        .isGreaterThan(300);
    assertThat(kept.amounts(Measure.EVENTS).total()).isEqualTo(10_000);
  }
}
