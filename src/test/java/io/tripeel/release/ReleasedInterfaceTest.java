package io.tripeel.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What was released stays. Each release adds a list, and no list is ever edited. */
class ReleasedInterfaceTest {
  static final String ROUTE = "route ";
  static final String METRIC = "metric ";

  /** The one default that changed: the windows that it set aside are now mined. */
  private static final String LIFTED_LIMIT = "default tripeel \\w+ --max-window-edges 10000000";

  static List<String> released() throws IOException {
    List<String> facts = new ArrayList<>();
    try (Stream<Path> lists = Files.list(Path.of("src/test/resources/released"))) {
      for (Path list : lists.toList()) {
        facts.addAll(Files.readAllLines(list));
      }
    }
    return facts;
  }

  @Test
  void everyReleasedFlagDefaultKeyFieldAndLibraryMemberIsStillThere(@TempDir Path folder)
      throws Exception {
    Set<String> now = PublicInterface.facts(folder);
    assertThat(released())
        .hasSizeGreaterThan(500)
        .filteredOn(
            fact -> !fact.startsWith(ROUTE) && !fact.startsWith(METRIC) && !now.contains(fact))
        .filteredOn(fact -> !fact.matches(LIFTED_LIMIT))
        .as("released, and now gone or changed")
        .isEmpty();
  }
}
