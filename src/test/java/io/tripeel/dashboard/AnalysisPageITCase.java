package io.tripeel.dashboard;

import static io.tripeel.result.Alert.Status.OPENED;
import static io.tripeel.result.Alert.Status.UPDATED;
import static io.tripeel.result.Samples.alert;
import static io.tripeel.result.Samples.best;
import static io.tripeel.result.Samples.cells;
import static io.tripeel.result.Samples.group;
import static io.tripeel.result.Samples.hour;
import static io.tripeel.result.Samples.trips;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tripeel.geo.LatLon;
import io.tripeel.geo.NodeInfo;
import io.tripeel.result.Alert;
import io.tripeel.result.Group;
import io.tripeel.result.Link;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.Window;
import io.tripeel.result.WindowResult.BusyPlace;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput.ScrollOrigin;

/** What the page tells an analyst: what, where, when and who. */
class AnalysisPageITCase extends BrowserTestBase {
  private static Dashboard show(Result... results) {
    return show(ResultStoreTest.filled(new ResultStore("test"), List.of(results)));
  }

  @Test
  void everyKindOfAlertIsNamedAndALinkOpensItsHotSpot() {
    Result[] alerts =
        Stream.of(Alert.Kind.values())
            .map(
                kind ->
                    alert("a&" + kind, kind, OPENED, hour(kind.ordinal()), 0, 5, group("a b", "x")))
            .toArray(Result[]::new);
    try (Dashboard dashboard = show(alerts)) {
      for (Alert.Kind kind : Alert.Kind.values()) {
        browser.driver.get(dashboard.url() + "#hotSpot=a%26" + kind);
        browser.awaitText("#kind", kind.label() + ": ");
        assertThat(browser.one("#kind").getText()).doesNotContain("undefined");
      }
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void anEarlyAlertIsShownInLocalTimeBeforeItsWindowCloses() {
    ResultStore store = new ResultStore("test");
    ResultStoreTest.filled(
        store,
        List.of(
            trips(hour(0), 20).withScore(0.5).withContext(ZoneId.of("America/New_York"), List.of()),
            alert("h", Alert.Kind.PAIR, OPENED, hour(1), 10, 5, group("a", "x"))));
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#kind", "Sun 2 Mar 2025, 20:00 to 21:00 EST, as seen up to 20:10");
      browser.awaitText("#groups", "still open");
      ResultStoreTest.filled(
          store,
          List.of(
              trips(hour(1), 70)
                  .withScore(31)
                  .withContext(ZoneId.of("America/New_York"), List.of()),
              alert("h", Alert.Kind.PAIR, UPDATED, hour(1), 0, 31, group("a", "x"))));
      browser.awaitText("#kind", "Strongest alert, Sun 2 Mar 2025, 20:00 to 21:00 EST");
      browser.awaitText("#alerts", "score 31");
      assertThat(browser.texts("#life"))
          .singleElement()
          .asString()
          .contains("First raised at 20:10");
      assertThat(browser.texts("#alerts a")).hasSize(1);
      assertThat(browser.texts("#bars .lane text")).containsExactly("31", "score", "70", "trips");
      assertThat(browser.one("#bars .scores").getDomAttribute("d").split("z")).hasSize(2);
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void aYearIsZoomedUntilAnHourCanBePicked() {
    try (Dashboard dashboard =
        show(
            IntStream.range(0, 8760)
                .mapToObj(i -> trips(hour(i), i == 4000 ? 900 : 5))
                .toArray(Result[]::new))) {
      browser.awaitText("#window-title", "Sat 16 Aug 2025, 16:00");
      browser.awaitText("#bars .times text", "2026");
      for (int i = 0; i < 6; i++) {
        browser.click("#zoom-in");
      }
      browser.awaitText("#bars .times text", "17:00");
      int bar = browser.one("#bars .cursor").getSize().getWidth();
      assertThat(bar).isGreaterThan(50);
      new Actions(browser.driver)
          .moveToElement(browser.one("#bars .cursor"), bar, 0)
          .click()
          .perform();
      browser.awaitText("#window-title", "Sat 16 Aug 2025, 17:00");
      assertThat(browser.one("#bars .cursor").getSize().getWidth())
          .as("still zoomed")
          .isGreaterThan(50);
      browser.one("#window").sendKeys(Keys.HOME);
      browser.awaitText("#bars .times text", "Mon 3 Mar");
      browser.click("#zoom-all");
      browser.awaitText("#bars .times text", "2026");
      new Actions(browser.driver)
          .scrollFromOrigin(ScrollOrigin.fromElement(browser.one("#bars")), 0, -1500)
          .perform();
      browser.awaitTexts("#bars .times text", texts -> !texts.toString().contains("2026"));
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void aSearchShowsEveryWindowAndAlertOfANode() {
    try (Dashboard dashboard =
        show(
            best("cdc", hour(0), group("ann " + MARKUP, "x")),
            best("cdc", hour(1), group("bob cy", "x")),
            alert("h", Alert.Kind.PAIR, OPENED, hour(2), 0, 5, group(MARKUP, "y")))) {
      browser.awaitText("#kind", "alert");
      browser.one("#search").sendKeys("onerror", Keys.ENTER);
      browser.awaitText("#match-count", "In 1 alert and 1 group, over 2 windows");
      assertThat(browser.one("#bars .found").getDomAttribute("d").split("z")).hasSize(2);
      browser.click("#matches li:last-child a");
      browser.awaitText("#window-title", "00:00 to 01:00");
      assertMarkupStayedText(dashboard.url());
      browser.click("#members ul:last-child a");
      browser.awaitText("#match-count", "In 0 alerts and 2 groups");
      browser.open(browser.driver.getCurrentUrl());
      browser.awaitText("#matches", "bob, cy");
      browser.click("#end-search");
      browser.awaitText("#alerts", "score 5");
      assertThat(browser.one("#search").getDomProperty("value")).isEmpty();
    }
  }

  @Test
  void oneGroupIsListedOnceAndASingleEventIsNoFinding() {
    Group areas =
        new Group(
            cells("Park", new LatLon(50, 8), new LatLon(50, 8.02)),
            cells("Zoo", new LatLon(50.1, 8)),
            List.of(new Link(0, 0, 3)),
            false);
    Group single =
        new Group(cells("Park", new LatLon(50, 8)), areas.b(), List.of(new Link(0, 0, 1)), false);
    try (Dashboard dashboard =
        show(
            trips(hour(0), 9),
            best("cdc", hour(0), areas),
            best("ocd-a", hour(0), areas),
            best("ocd-b", hour(0), areas),
            trips(hour(1), 4),
            best("cdc", hour(1), single))) {
      browser.awaitText("#kind", "cdc rank 1, ocd-a rank 1, ocd-b rank 1");
      assertThat(browser.texts("#groups a"))
          .singleElement()
          .asString()
          .contains("both areas connected");
      assertThat(browser.texts("#life"))
          .containsExactly("2 neighbouring origins and 1 destination.");
      assertThat(browser.texts("#members li")).containsExactly("Park ×2", "Zoo");
      browser.one("#window").sendKeys(Keys.END);
      browser.awaitText("#nothing", "Nothing stands out: the best group is a single trip.");
      assertThat(browser.texts("#groups a")).isEmpty();
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void aLinkedGroupShowsWhenAndOnWhatItActedTogether() {
    try (Dashboard dashboard =
        show(Samples.linkedWindow(), best("ocd-a", Window.ALL, Samples.linked()))) {
      browser.awaitText("#links-title", "Acted together on 1 object");
      assertThat(browser.one("#kind").getText()).contains("Mon 3 Mar 2025, 00:00 to 00:00:30 UTC");
      assertThat(browser.one("#linked").getText()).contains("Tea by 2 accounts", "00:00:30");
      assertThat(browser.texts("#network .b circle:not(.faint)")).containsExactly("b1");
      assertThat(browser.one("main#results").getText())
          .contains("4 actions")
          .doesNotContain("rating");
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void aMapOnTheAntimeridianIsInOnePieceWithItsZonesAndTraffic() {
    LatLon between = new LatLon(-16.72, 179.97);
    ResultStore store = new ResultStore("test");
    store.showZones(
        List.of(new NodeInfo("Taveuni", between, List.of(Samples.square(between, 0.05)))));
    ResultStoreTest.filled(
        store,
        List.of(
            trips(hour(0), 9)
                .withContext(
                    ZoneOffset.UTC,
                    List.of(
                        new BusyPlace(between, 5), new BusyPlace(new LatLon(-16.75, -179.9), 4))),
            best("cdc", hour(0), Samples.acrossTheAntimeridian())));
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#map .name", "Taveuni");
      assertThat(browser.texts("#map .name")).contains("Waiyevo", "Matei");
      Rectangle from = browser.one("#map path.area.a").getRect();
      Rectangle to = browser.one("#map path.area.b").getRect();
      assertThat(from.getWidth()).isCloseTo(to.getWidth(), within(2)).isGreaterThan(20);
      assertThat(to.getX() - from.getX()).isBetween(5 * from.getWidth(), 6 * from.getWidth());
      assertThat(browser.driver.findElements(By.cssSelector("#map path.traffic")))
          .hasSize(2)
          .allMatch(disc -> disc.getRect().getWidth() > 10);
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void theLateAndRejectedShareIsShownWithItsReasons() {
    ResultStore store =
        ResultStoreTest.filled(new ResultStore("test"), List.of(trips(hour(0), 47)));
    store.trackUnused().add(UnusedRecordsTest.record(false, MARKUP, 1));
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#shares", "0% late");
      store.unused.live(true);
      store.unused.add(UnusedRecordsTest.record(true, "its windows had closed", 2));
      store.unused.add(UnusedRecordsTest.record(true, "its windows had closed", 3));
      browser.awaitText("#shares.high", "4% late · 2% rejected");
      browser.awaitText("#warning", "2 records came too late");
      browser.click("#shares");
      assertThat(browser.one("#causes").getText())
          .contains("2 late: its windows had closed", "1 rejected: " + MARKUP);
      assertMarkupStayedText(dashboard.url());
    }
  }
}
