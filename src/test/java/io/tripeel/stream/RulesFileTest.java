package io.tripeel.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.alert.AlertRules;
import io.tripeel.rules.ScopeRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Set;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesFileTest {
  @TempDir Path folder;

  private Path write(String zone) throws Exception {
    return Files.writeString(folder.resolve("r.yaml"), "scopes:\n  a: {time-zone: " + zone + "}");
  }

  private RulesFile open(Path file, boolean local) {
    ScopeRules flags = new ScopeRules(ZoneOffset.UTC, AlertRules.defaults(), Set.of());
    return new RulesFile(
        file.toUri().toString(), flags, local, true, folder.resolve("copy").toString());
  }

  @Test
  void aTaskThatRestartsWithoutTheFileHasTheLastEditAndNotTheRulesOfTheJobsStart()
      throws Exception {
    RulesFile submitted = open(write("Asia/Tokyo"), false);
    RulesFile task = InstantiationUtil.clone(submitted);
    Path file = write("Asia/Dubai");
    task.refresh();
    task.keepCopy();
    Files.delete(file);

    RulesFile restarted = InstantiationUtil.clone(submitted);
    assertThat(restarted.of("a")).hasToString("Asia/Dubai");
    assertThat(restarted.fault().orElseThrow()).startsWith("cannot read --rules");
    write("Asia/Seoul");
    restarted.refresh();
    assertThat(restarted.of("a")).hasToString("Asia/Seoul");
    assertThat(restarted.fault()).isEmpty();
  }

  @Test
  void aFirstStartNeedsGoodRules() {
    assertThatThrownBy(() -> open(write("Mars"), false)).hasMessageContaining("r.yaml:2: unknown");
  }

  @Test
  void aZoneThatWindowsFollowIsNotEdited() throws Exception {
    RulesFile rules = open(write("Asia/Tokyo"), true);
    write("Asia/Dubai");
    rules.refresh();
    assertThat(rules.of("a")).hasToString("Asia/Tokyo");
    assertThat(rules.fault().orElseThrow()).contains(":2: the windows of 'a' follow Asia/Tokyo");
  }
}
