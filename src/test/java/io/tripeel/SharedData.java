package io.tripeel;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public data that is kept beside the project, since its terms do not allow a copy in it. */
public final class SharedData {
  private SharedData() {}

  /**
   * Returns a path under {@code ../shared}. Without that folder the calling test is skipped. A file
   * that is missing from it counts as a missing tool; see {@link Programs#require}.
   */
  public static Path path(String relative) {
    Path shared = Path.of("..", "shared").toAbsolutePath().normalize();
    assumeTrue(Files.isDirectory(shared), "../shared is absent");
    Path path = shared.resolve(relative);
    Programs.require(Files.exists(path), "../shared/" + relative + " is absent");
    return path;
  }
}
