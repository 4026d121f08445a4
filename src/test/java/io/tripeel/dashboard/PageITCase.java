package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Launched;
import io.tripeel.broker.TestBroker;
import io.tripeel.dashboard.ResultStore.SourceStatus;
import io.tripeel.mine.Query;
import io.tripeel.result.Samples;
import io.tripeel.result.Window;
import io.tripeel.result.WindowReport;
import io.tripeel.result.format.Format;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The page as a whole: live and from a file, by keyboard and on a phone. */
class PageITCase extends BrowserTestBase {
  private static final String ADDRESS = "Dashboard: (http://127\\.0\\.0\\.1:\\d+/)";

  @TempDir Path folder;

  private static ResultStore city() {
    return ResultStoreTest.filled(new ResultStore("city"), Samples.city());
  }

  @Test
  void theLiveDemoFillsThePageAndItsEndIsNoticed() throws Exception {
    try (Launched demo = Launched.tripeel(folder, "demo")) {
      String url = demo.awaitErr(ADDRESS).group(1);
      browser.open(url);
      browser.awaitText("#status", "Live: Kafka at");
      browser.awaitText("#age", "latest result");
      browser.awaitTexts("#alerts .badge.closed", closed -> closed.size() == 4);
      assertThat(browser.texts("#bars circle")).hasSize(4);
      browser.click("#alerts li:last-child a");
      browser.awaitText("#kind", "Tue 4 Mar 2025, 0");
      assertThat(browser.one("#summary").getText()).matches(".*\\d+ trips from near .* expected");
      assertThat(browser.texts("#map path.area.a")).hasSizeGreaterThan(5);
      assertThat(browser.texts("#map path.area.b")).hasSizeGreaterThan(5);
      assertThat(browser.texts("#map path.flow")).hasSize(1);
      assertThat(browser.one("#tiles").isSelected()).isFalse();
      browser.assertClean(url);
      demo.stop();
      browser.awaitText("#warning", "server does not answer");
      assertThat(browser.texts("#alerts a")).hasSize(4);
    }
  }

  @Test
  void aReplayServesItsResultsWithAHashtagOfMarkupAsText() throws Exception {
    String tweet =
        "{'created_at':'Mon Mar 03 10:00:0%d +0000 2025','id_str':'%<d','text':'hello',"
            + "'user':{'screen_name':'user%<d'},'entities':{'user_mentions':[{'screen_name':'user0'}],"
            + "'hashtags':[{'text':'tea'},{'text':'%s'}]}}";
    Files.write(
        folder.resolve("tweets.jsonl"),
        IntStream.range(0, 4)
            .mapToObj(i -> tweet.formatted(i, MARKUP).replace('\'', '"'))
            .toList());
    Path results = Files.writeString(folder.resolve("results.jsonl"), "an earlier run");
    try (Launched server =
        Launched.tripeel(
            folder,
            "replay",
            "tweets.jsonl",
            "--out=results.jsonl",
            "--time-zone=Asia/Tokyo",
            "--dashboard",
            "--port=0")) {
      String url = server.awaitErr(ADDRESS).group(1);
      browser.open(url);
      for (String place : List.of("#summary", "#groups a", "#members li", "#network circle")) {
        browser.awaitText(place, "#" + MARKUP);
      }
      browser.awaitText("#network text", "#<img");
      assertThat(browser.texts("#network .a circle")).hasSize(4);
      assertThat(browser.texts("#network .b circle")).hasSize(2);
      assertThat(
              browser.driver.executeScript(
                  "return document.querySelectorAll('#network .cross').length"))
          .isEqualTo(8L);
      assertThat(browser.texts("#figures dt")).contains("Density", "Upper bound");
      browser.awaitText("#window-title", "19:00 to 20:00 JST");
      browser.awaitText("#shares", "0% late · 0% rejected");
      assertThat(results).content().contains("2025-03-03T10:00:00Z");
      assertMarkupStayedText(url);
      server.stop();
    }
  }

  /** Pastes the page's command into a shell in another folder, with these words replaced. */
  private String explained(Map<String, String> words) throws Exception {
    String command = browser.one("#explain").getText();
    for (Map.Entry<String, String> word : words.entrySet()) {
      command = command.replace(word.getKey(), word.getValue());
    }
    String launcher = "tripeel() { \"$0\" -XX:TieredStopAtLevel=1 -jar \"$JAR\" \"$@\"; }; ";
    ProcessBuilder shell =
        new ProcessBuilder(
                "sh", "-c", launcher + command, System.getProperty("java.home") + "/bin/java")
            .directory(Files.createTempDirectory(folder, "elsewhere").toFile())
            .redirectError(folder.resolve("explain.log").toFile());
    shell.environment().put("JAR", Launched.TARGET.resolve("tripeel.jar").toString());
    Process process = shell.start();
    String rows = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor())
        .as("%s%n%s", command, Files.readString(folder.resolve("explain.log")))
        .isZero();
    return rows;
  }

  @Test
  @Tag("slow")
  void theExplainCommandRunsAsPrintedAfterAReplayOnAFileAndOnTopics() throws Exception {
    Path trips =
        Files.writeString(
            folder.resolve("it's trips.csv"),
            "when,p,q,r,s\n" + "2025-03-03 09:10,40.70,-74.00,40.80,-73.90\n".repeat(3));
    Files.writeString(
        folder.resolve("job.yaml"),
        "column: [time=when, from-lat=p, from-lon=q, to-lat=r, to-lon=s]\n");
    List<String> serve = List.of("--config=job.yaml", "--port=0");
    Map<String, String> files = Map.of("FILE...", '"' + trips.toString() + '"');
    assertExplains(
        Map.of(),
        serve,
        "replay",
        "it's trips.csv",
        "--resolution=6",
        "--time-zone=Asia/Tokyo",
        "--out=r.jsonl",
        "--dashboard");
    assertExplains(files, serve, "dashboard", "--results=r.jsonl", "--time-zone=UTC");
    try (TestBroker broker = new TestBroker(folder.resolve("kafka"))) {
      broker.send(
          broker.topics("tripeel", 1).subgraphs(),
          Files.readAllLines(folder.resolve("r.jsonl")),
          i -> 0);
      assertExplains(files, serve, "dashboard", "--bootstrap-server=" + broker.cluster());
    }
  }

  private void assertExplains(Map<String, String> words, List<String> flags, String... command)
      throws Exception {
    try (Launched server =
        Launched.tripeel(
            folder, Stream.concat(Stream.of(command), flags.stream()).toArray(String[]::new))) {
      browser.open(server.awaitErr(ADDRESS).group(1));
      browser.awaitText("#explain", "/cdc/1");
      assertThat(explained(words)).hasLineCount(4);
    }
  }

  @Test
  void aFileOfResultsIsShownWithTheZonesRejectionsAndTimeZoneGiven() throws Exception {
    Files.writeString(
        folder.resolve("results.jsonl"),
        Samples.print(
            Format.JSONL,
            List.of(
                Samples.trips(Samples.HOUR, 9),
                Samples.best("cdc", Samples.HOUR, Samples.acrossTheAntimeridian()))));
    Files.write(folder.resolve("rejected.jsonl"), UnusedRecordsTest.record(false, "bad time", 1));
    Files.writeString(
        folder.resolve("zones.geojson"),
        ("{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'id':1,'name':'Taveuni'},"
                + "'geometry':{'type':'Polygon','coordinates':[[[179.95,-16.74],[179.99,-16.74],[179.99,-16.7],[179.95,-16.74]]]}}]}")
            .replace('\'', '"'));
    try (Launched server =
        Launched.tripeel(
            folder,
            "dashboard",
            "--results=results.jsonl",
            "--rejected=rejected.jsonl",
            "--zones=zones.geojson",
            "--time-zone=+12:00",
            "--port=0")) {
      browser.open(server.awaitErr(ADDRESS).group(1));
      browser.awaitText("#window-title", "12:00 to 13:00 +12:00");
      browser.awaitText("#shares", "10% rejected");
      browser.awaitText("#map .name", "Taveuni");
      server.stop();
    }
  }

  @Test
  void stationsAndScopesOfMarkupAreShownAsText() {
    String trip =
        "{'started_at':1740960001,'start_station_id':'1','start_station_name':'%s','start_lat':50,"
            + "'start_lng':8,'end_station_id':'2','end_station_name':'Zoo','end_lat':50.01,'end_lng':8.01}";
    ResultStore store =
        ResultStoreTest.filled(
            new ResultStore(MARKUP),
            Samples.window(Query.of(), trip.formatted(MARKUP), trip.formatted(MARKUP)));
    ResultStoreTest.filled(
        store, List.of(WindowReport.setAside("z&" + MARKUP, Window.ALL, 9, "too large", MARKUP)));
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#scopes", "z&" + MARKUP);
      browser.click("#scopes a");
      browser.awaitText("#map .name", "<img");
      new Actions(browser.driver).moveToElement(browser.one("#map path.area.a")).perform();
      browser.awaitText(".leaflet-tooltip", MARKUP);
      assertMarkupStayedText(dashboard.url());
      browser.one("#scope").sendKeys(Keys.ARROW_DOWN);
      browser.awaitText("#groups", "Not mined: too large. Saved to " + MARKUP);
      assertMarkupStayedText(dashboard.url());
    }
  }

  @Test
  void theKeyboardReachesAGroupWhoseLinkOpensItAgain() {
    try (Dashboard dashboard = show(city())) {
      browser.awaitText("#kind", "alert");
      tabTo("#window");
      new Actions(browser.driver).sendKeys(Keys.HOME, Keys.ARROW_RIGHT).perform();
      browser.awaitText("#window-title", "Mon 3 Mar 2025, 01:00 to 02:00 UTC");
      tabTo("#groups li:last-child a");
      new Actions(browser.driver).sendKeys(Keys.ENTER).perform();
      browser.awaitText("#kind", "cdc rank 1");
      assertThat(browser.driver.switchTo().activeElement().getDomAttribute("aria-current"))
          .isEqualTo("true");
      String summary = browser.texts("#summary").get(0);
      tabTo("#share");
      new Actions(browser.driver).sendKeys(Keys.ENTER).perform();
      browser.awaitText("#share", "Link");
      browser.open(browser.driver.getCurrentUrl());
      browser.awaitText("#summary", summary);
      assertThat(browser.one("#kind").getText()).contains("cdc rank 1");
      assertThat(download("#csv")).hasLineCount(2).contains("/cdc/1");
      assertThat(download("#graphml")).contains("<graphml", "/cdc/1");
      assertThat(download("#geojson")).contains("FeatureCollection", "MultiPolygon");
      browser.open(dashboard.url() + "#id=gone");
      browser.awaitText("#nothing", "not among these results");
      browser.assertClean(dashboard.url());
    }
  }

  static void tabTo(String selector) {
    String isThere = "return document.activeElement.matches(arguments[0])";
    for (int tabs = 0; !(Boolean) browser.driver.executeScript(isThere, selector); tabs++) {
      assertThat(tabs).as("tabs to reach " + selector).isLessThan(30);
      new Actions(browser.driver).sendKeys(Keys.TAB).perform();
    }
  }

  static String download(String link) {
    return (String)
        browser.driver.executeScript(
            "return fetch(arguments[0].href).then(r => r.text())", browser.one(link));
  }

  @Test
  void aPhoneNeedsNoSidewaysScrolling() {
    browser.resize(360, 740);
    try (Dashboard dashboard = show(city())) {
      browser.awaitText("#kind", "alert");
      browser.click("#groups a");
      browser.awaitText("#kind", "cdc rank 1");
      assertThat(
              browser.driver.executeScript(
                  "return document.documentElement.scrollWidth - document.documentElement.clientWidth"))
          .isEqualTo(0L);
      assertThat(browser.one("#map").getSize().getWidth()).isGreaterThan(280);
      browser.assertClean(dashboard.url());
    }
  }

  @Test
  void loadingEmptyAndDisconnectedAreEachSaid() {
    ResultStore store = new ResultStore("a broker");
    try (Dashboard dashboard = show(store)) {
      browser.awaitText("#empty", "Reading the result topics");
      store.status(SourceStatus.LIVE);
      browser.awaitText("#empty", "No results yet");
      store.status(SourceStatus.DISCONNECTED);
      browser.awaitText("#warning", "Kafka does not answer");
      ResultStoreTest.filled(store, Samples.city());
      browser.awaitText("#kind", "alert");
      assertThat(browser.texts("#warning, #empty")).isEmpty();
      browser.assertClean(dashboard.url());
    }
  }
}
