package io.tripeel.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.logging.LogType;

/** One browser for a class of tests, blank before each. */
abstract class BrowserTestBase {
  static final String MARKUP = "<img/src=x/onerror=document.title=1>";

  static Browser browser;

  /** Started here and not once for all, so that without a browser each test counts as skipped. */
  @BeforeEach
  void blankPage() {
    browser = browser == null ? new Browser() : browser;
    browser.resize(1440, 900);
    browser.driver.get("about:blank");
    browser.driver.manage().logs().get(LogType.BROWSER);
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
      browser = null;
    }
  }

  static Dashboard show(ResultStore store) {
    Dashboard dashboard = Dashboard.start("127.0.0.1", 0, List.of(), store);
    browser.open(dashboard.url());
    return dashboard;
  }

  static void assertMarkupStayedText(String url) {
    assertThat(
            browser.driver.executeScript(
                "return document.querySelectorAll('main img, select img').length"))
        .isEqualTo(0L);
    assertThat(browser.driver.getTitle()).endsWith("Tripeel");
    browser.assertClean(url);
  }
}
