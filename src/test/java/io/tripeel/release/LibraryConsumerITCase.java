package io.tripeel.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryConsumerITCase {
  @Test
  void aProjectThatUsesTheMinersInheritsOnlyFastutil(@TempDir Path folder) throws Exception {
    ConsumerProject project =
        new ConsumerProject(
            folder,
            ConsumerProject.TRIPEEL,
            Map.of("Example", ConsumerProject.block("library.md", "java")));

    assertThat(project.jars())
        .map(jar -> jar.replaceFirst("-[\\d.]+jar", ""))
        .containsExactly("tripeel", "fastutil-core");
    assertThat(project.run("Example").exits(0).out())
        .isEqualTo(ConsumerProject.block("library.md", "text").lines().toList());
  }
}
