package io.tripeel.dashboard;

import static io.tripeel.result.Alert.Kind.PAIR;
import static io.tripeel.result.Alert.Status.CLOSED;
import static io.tripeel.result.Alert.Status.OPENED;
import static io.tripeel.result.Alert.Status.UPDATED;
import static io.tripeel.result.Samples.alert;
import static io.tripeel.result.Samples.best;
import static io.tripeel.result.Samples.group;
import static io.tripeel.result.Samples.hour;
import static io.tripeel.result.Samples.trips;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tripeel.dashboard.ResultStore.SourceStatus;
import io.tripeel.result.Alert;
import io.tripeel.result.Group;
import io.tripeel.result.GroupSide;
import io.tripeel.result.Result;
import io.tripeel.result.Samples;
import io.tripeel.result.Window;
import io.tripeel.result.format.ResultJson;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** What the page tells the person on call: where to look, and whether to believe it. */
class OnCallPageITCase extends BrowserTestBase {
  private final ResultStore store = new ResultStore("test");

  private void add(String scope, Result... results) {
    for (Result result : results) {
      String json = new String(ResultJson.encode(result), UTF_8);
      store.add(json.replace("\"scope\":\"all\"", "\"scope\":\"" + scope + '"').getBytes(UTF_8));
    }
    store.status(SourceStatus.LIVE);
  }

  private static Alert opened(String hotSpot, int hour, double score) {
    return alert(hotSpot, PAIR, OPENED, hour(hour), 0, score, group(hotSpot, "x"));
  }

  private static void awaitTitle(String title) {
    await().atMost(Browser.PATIENCE).until(browser.driver::getTitle, title::equals);
  }

  @Test
  void manyScopesOpenOnAnOverviewWithTheStrongestOpenHotSpotFirstAndSearchFindsOne() {
    for (int i = 0; i < 200; i++) {
      add("city" + i, trips(hour(0), 9), trips(hour(1), 9));
    }
    add("city7", opened("weak", 1, 4));
    add("city150", opened("strong", 1, 30));
    add("city42", opened("middling", 1, 9));
    add(
        "city3",
        opened("over", 0, 99),
        alert("over", PAIR, CLOSED, hour(1), 0, 0, group("o", "x")));
    add("city4", opened("muted", 1, 50).withMute("roadworks"));
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#all-count", "3 open, of 5");
      assertThat(browser.texts("#all-alerts b"))
          .containsExactly("city150", "city42", "city7", "city3", "city4");
      assertThat(browser.texts("#scopes b")).hasSize(200).startsWith("city150", "city42", "city7");
      browser.one("#search").sendKeys("ity19");
      browser.awaitText("#scope-count", "11 of 200");
      browser.one("#search").sendKeys("9", Keys.ENTER);
      browser.awaitText("#alerts", "None.");
      assertThat(browser.one("#scope").getDomProperty("value")).isEqualTo("city199");
      browser.one("#search").sendKeys("ity19", Keys.ENTER);
      browser.awaitTexts("#match-scopes a", scopes -> scopes.size() == 11);
      browser.click("#open-count");
      browser.awaitText("#scope-count", "(200)");
      browser.click("#all-alerts a");
      browser.awaitText("#summary", "strong");
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void theAgeOfTheLatestResultIsShownAndAnOverdueOneIsNotCalledLive() {
    long now = System.currentTimeMillis();
    long end = now - 6 * 60_000;
    store.add(ResultJson.encode(trips(new Window(end - 60_000, end), 9)), end);
    store.status(SourceStatus.LIVE);
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#status[data-state=overdue]", "Overdue");
      assertThat(browser.one("#age").getText()).matches("latest result [678] min ago");
      assertThat(browser.one("#warning").getText()).contains("The job may have stopped");
      awaitTitle("Overdue · Tripeel");
      store.add(
          ResultJson.encode(trips(new Window(end, end + 60_000), 9)), System.currentTimeMillis());
      browser.awaitText("#status[data-state=live]", "Live");
      assertThat(browser.texts("#warning")).isEmpty();
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void whileARestartedServerReloadsNoPageSaysThatThereAreNoAlerts() {
    add("all", trips(hour(0), 9), opened("h", 1, 5));
    String url;
    try (Dashboard dashboard = show(store)) {
      url = dashboard.url();
      browser.awaitText("#alerts", "score 5");
    }
    ResultStore again = new ResultStore("test");
    again.add(ResultJson.encode(trips(hour(0), 9)));
    try (Dashboard dashboard =
        Dashboard.start("127.0.0.1", URI.create(url).getPort(), List.of(), again)) {
      browser.awaitText("#warning", "Still reading");
      assertThat(browser.one("#alerts").getText()).contains("score 5");
      browser.open(dashboard.url());
      browser.awaitText("#alerts", "Still loading");
      again.status(SourceStatus.LIVE);
      browser.awaitText("#alerts", "None.");
    }
  }

  @Test
  void onAPhoneBannersAndNewAlertsStayInViewAndTheTitleCounts() {
    browser.resize(360, 740);
    add("all", trips(hour(0), 9), opened("first", 0, 5));
    try (Dashboard dashboard = show(store)) {
      awaitTitle("(1) Tripeel");
      browser.click("#alerts a");
      await()
          .atMost(Browser.PATIENCE)
          .until(() -> top("#timeline") < 0 && Math.abs(top("#detail")) < 100);
      add("all", opened("second", 1, 4));
      store.status(SourceStatus.DISCONNECTED);
      browser.awaitText("#newest", "second");
      browser.awaitText("#warning", "Kafka does not answer");
      awaitTitle("(2) Disconnected · Tripeel");
      assertThat(List.of(top("#warning"), top("#newest"))).allMatch(y -> y >= 0 && y < 150);
      browser.click("#newest");
      browser.awaitText("#summary", "second");
      browser.assertClean(dashboard.url());
    }
  }

  private static double top(String selector) {
    String script = "return arguments[0].getBoundingClientRect().top";
    return ((Number) browser.driver.executeScript(script, browser.one(selector))).doubleValue();
  }

  @Test
  void aHotSpotIsListedWithItsPeaksOwnTimeAndHasOneStateEverywhere() {
    add(
        "all",
        opened("h", 9, 4),
        alert("h", PAIR, UPDATED, hour(10), 0, 20, group("h", "x")),
        alert("h", PAIR, CLOSED, hour(11), 0, 0, group("h", "x")));
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#kind", "Strongest alert, Mon 3 Mar 2025, 10:00");
      assertThat(browser.texts("#alerts .row span"))
          .containsExactly("closed", "Mon 3 Mar 2025, 10:00", "score 20");
      assertThat(browser.one("#alerts .aside").getText()).contains("opened Mon 3 Mar 2025, 09:00");
      assertThat(browser.texts("#kind .badge")).startsWith("closed");
      assertThat(browser.texts(".badge.open, #calls")).isEmpty();
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void dropsMutesExpectationsAndEmptyOrPeeledWindowsAreWorded() {
    GroupSide nobody = new GroupSide(0, false, List.of(), List.of(), List.of());
    add(
        "all",
        trips(hour(0), 95).withScore(6, 140.2).withMinedEdges(40),
        Samples.drop("d", OPENED, hour(0)).withMute(MARKUP),
        trips(hour(1), 0).withScore(9, 120.0),
        Samples.drop("dark", OPENED, hour(1)).with(new Group(nobody, nobody, List.of(), false)));
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#groups", "This window had no trips.");
      browser.awaitText("#calls", "Newest drop");
      browser.click("#alerts li:last-child a");
      browser.awaitText("#caveat", "Muted: " + MARKUP);
      assertThat(browser.texts("#kind .badge")).startsWith("open", "drop", "muted");
      assertThat(browser.one("#open-count").getText()).isEqualTo("1 hot spot open");
      assertThat(browser.one("#window-counts").getText()).contains("95 trips (140 expected)");
      assertThat(browser.one("#bars .expected").getDomAttribute("d").split("h")).hasSize(3);
      assertThat(browser.one("#notes").getText()).contains("peeled down to 40 cross edges");
      assertMarkupStayedText(dashboard.url());
    }
  }

  @Test
  void aTrackIsAGroupsHistoryOverWeeksAndAStarIsCalledOne() {
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      results.add(trips(hour(i), i == 0 ? 99 : 9));
    }
    results.add(Samples.tracked("t", hour(0), Samples.weighted(new int[][] {{9, 9}, {1, 1}})));
    results.add(Samples.tracked("other", hour(1), Samples.weighted(new int[][] {{9, 9}, {1, 1}})));
    results.add(Samples.tracked("t", hour(200), group("all new", "members")));
    results.add(Samples.tracked("t", hour(400), group("and", "again")));
    try (Dashboard dashboard = show(ResultStoreTest.filled(store, results))) {
      browser.awaitText("#history-title", "also in 2 other windows");
      assertThat(browser.texts("#groups .aside")).containsExactly("one busy origin · in 3 windows");
      assertThat(browser.texts("#caveat"))
          .containsExactly("One busy origin: a0 has a share of 90%.");
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void theKeyboardReachesAMemberWhichIsThenPickedOutAndDownloadsAreNamed() {
    add("São Paulo/1", trips(hour(9), 9), best("cdc", hour(9), Samples.acrossTheAntimeridian()));
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#members a", "Matei");
      assertThat(browser.texts("#map .sought")).isEmpty();
      PageITCase.tabTo("#members ul:last-child a");
      new Actions(browser.driver).sendKeys(Keys.ENTER).perform();
      browser.awaitText("#map .name.sought", "Matei");
      assertThat(browser.one("#map path.sought").getRect().getX())
          .isEqualTo(browser.one("#map path.area.b").getRect().getX());
      assertThat(browser.driver.switchTo().activeElement().getText()).isEqualTo("Matei");
      assertThat(PageITCase.download("#csv")).contains("namesA", ",Waiyevo,Matei");
      assertThat(fileName("#csv")).isEqualTo("tripeel-São-Paulo-1-2025-03-03-0900-cdc-1.csv");
      assertThat(fileName("#all-geojson"))
          .isEqualTo("tripeel-São-Paulo-1-from-2025-03-03-0900.geojson");
      browser.assertClean(dashboard.url());
    }
  }

  private static String fileName(String link) {
    return (String)
        browser.driver.executeScript(
            "return fetch(arguments[0].href).then(r =>"
                + " decodeURIComponent(r.headers.get('Content-Disposition').split(\"''\")[1]))",
            browser.one(link));
  }
}
