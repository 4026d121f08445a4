package io.tripeel.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tripeel.Programs;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The installed Chromium, headless, and kept from its own background traffic. */
final class Browser implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(2);

  /** Selenium warns when it has no DevTools classes for this Chromium; the tests use none. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  final ChromeDriver driver;

  Browser() {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions();
    options.setBinary(Programs.find("chromium", "chromium-browser", "google-chrome").toFile());
    options.addArguments(
        "--headless=new",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--disable-gpu",
        "--no-first-run");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Programs.find("chromedriver").toFile())
            .withTimeout(PATIENCE)
            .build();
    driver = new ChromeDriver(service, options);
    resize(1440, 900);
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Loads the address afresh, as someone would who was sent it. */
  void open(String url) {
    driver.get("about:blank");
    driver.get(url);
  }

  WebElement one(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each match that is displayed. */
  @SuppressWarnings("unchecked")
  List<String> texts(String selector) {
    return (List<String>)
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])]"
                + ".filter(e => e.getClientRects().length).map(e => e.textContent)",
            selector);
  }

  List<String> awaitTexts(String selector, Predicate<List<String>> wanted) {
    return await(selector).atMost(PATIENCE).until(() -> texts(selector), wanted);
  }

  void awaitText(String selector, String part) {
    awaitTexts(selector, texts -> texts.stream().anyMatch(text -> text.contains(part)));
  }

  /** Clicks once the element is there, even if new results replace the element meanwhile. */
  void click(String selector) {
    await()
        .atMost(PATIENCE)
        .ignoreExceptionsMatching(
            e -> e instanceof StaleElementReferenceException || e instanceof NoSuchElementException)
        .untilAsserted(() -> one(selector).click());
  }

  /** Checks that the page has logged no error, and has loaded nothing from elsewhere. */
  void assertClean(String origin) {
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .filteredOn(entry -> entry.getLevel() == Level.SEVERE)
        .map(LogEntry::getMessage)
        .isEmpty();
    assertThat(
            (List<?>)
                driver.executeScript(
                    "return performance.getEntriesByType('resource').map(r => r.name)"))
        .isNotEmpty()
        .allMatch(url -> url.toString().startsWith(origin));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
