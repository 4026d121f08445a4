package io.tripeel.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The programs that the page's tests need. Nothing is ever downloaded. */
final class Tools {
  private Tools() {}

  /** The first of these programs that is on the PATH. */
  static Path find(String... names) {
    Optional<Path> found =
        Stream.of(names)
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), names[0] + " is not on the PATH");
    return found.orElseThrow();
  }

  /** Skips the calling test, or fails it under {@code -Dtripeel.requireBrowser=true}. */
  static void require(boolean present, String otherwise) {
    if (Boolean.getBoolean("tripeel.requireBrowser")) {
      assertThat(present).as(otherwise).isTrue();
    } else if (!present) {
      System.err.println("SKIPPED a dashboard test: " + otherwise);
    }
    assumeTrue(present, otherwise);
  }
}
