package io.tripeel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The programs that tests need and {@code .ci/run} installs. Nothing is ever downloaded. */
public final class Programs {
  private Programs() {}

  /** The first of these programs that is on the PATH. Without one, see {@link #require}. */
  public static Path find(String... names) {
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

  /** Skips the calling test and says so, or fails it under {@code -Dtripeel.requireTools=true}. */
  public static void require(boolean present, String otherwise) {
    if (Boolean.getBoolean("tripeel.requireTools")) {
      assertThat(present).as(otherwise).isTrue();
    } else if (!present) {
      System.err.println("SKIPPED a test: " + otherwise);
    }
    assumeTrue(present, otherwise);
  }
}
