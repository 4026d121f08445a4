package io.tripeel;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public data that is kept beside the project, since its terms do not allow a copy in it. */
public final class SharedData {
  private SharedData() {}

  /** Returns a path under {@code ../shared}, or skips the calling test if it is absent. */
  public static Path path(String relative) {
    Path path = Path.of("..", "shared", relative).toAbsolutePath().normalize();
    assumeTrue(Files.exists(path), "../shared/" + relative + " is absent");
    return path;
  }
}
