package io.tripeel.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PageScriptsITCase {
  @Test
  void thePagePassesItsTypeAndFormatChecks() throws Exception {
    Programs.require(
        Files.exists(Path.of("node_modules/.bin/tsc")), "tsc is absent; npm ci installs it");
    Process check =
        new ProcessBuilder(Programs.find("npm").toString(), "run", "--no-update-notifier", "check")
            .redirectErrorStream(true)
            .start();
    String output = new String(check.getInputStream().readAllBytes(), UTF_8);
    assertThat(check.waitFor()).as(output).isZero();
  }
}
