package io.tripeel.release;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.mine.Miner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClassNamesTest {
  /** A {@code Builder} always goes by its outer class's name, and some are released. */
  private static final String EXEMPT = "Builder|package-info|\\d+";

  @Test
  void noTwoClassesOfTheProductShareAName() throws Exception {
    Path classes = Path.of(Miner.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (Stream<Path> files = Files.walk(classes)) {
      Map<String, List<String>> holders =
          files
              .map(file -> classes.relativize(file).toString())
              .filter(file -> file.endsWith(".class"))
              .collect(groupingBy(file -> file.replaceAll(".*[/\\\\$]|\\.class", "")));
      holders.keySet().removeIf(name -> name.matches(EXEMPT));
      assertThat(holders).containsKey("Miner");
      assertThat(holders.values()).filteredOn(names -> names.size() > 1).isEmpty();
    }
  }
}
