package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.SharedData;
import io.tripeel.mine.Algorithm;
import io.tripeel.mine.Pattern;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Gives every algorithm's results on the public networks to a checker that is not ours. */
@Tag("slow")
class MineVerifiedTest {
  @TempDir private Path scratch;

  @Test
  void everyAlgorithmPassesOnEveryNetwork() throws Exception {
    List<Path> folders;
    try (Stream<Path> entries = Files.list(SharedData.path("networks"))) {
      folders = entries.filter(Files::isDirectory).sorted().toList();
    }
    assertThat(folders).isNotEmpty();
    for (Path folder : folders) {
      if (Files.exists(folder.resolve("cross.tsv"))) {
        verify(
            folder,
            List.of(Pattern.CDC, Pattern.OCD_A, Pattern.OCD_B, Pattern.DENSE),
            "a",
            "b",
            "cross");
      } else {
        verify(folder, List.of(Pattern.DCS), "physical", "conceptual");
        Files.write(
            scratch.resolve("graph.tsv"), Files.readAllBytes(folder.resolve("conceptual.tsv")));
        verify(scratch, List.of(Pattern.DENSEST), "graph");
      }
    }
  }

  private void verify(Path folder, List<Pattern> patterns, String... files) throws Exception {
    List<Object> command = new ArrayList<>(List.of("mine", "--format=jsonl", "--top=2"));
    patterns.forEach(pattern -> command.add("--pattern=" + pattern));
    for (String file : files) {
      command.add("--" + file + "=" + folder.resolve(file + ".tsv"));
    }
    StringBuilder results = new StringBuilder();
    for (Algorithm algorithm : Algorithm.values()) {
      if (algorithm.fits(patterns.get(0))) {
        Run run =
            Run.of(
                Stream.concat(command.stream(), Stream.of("--algorithm=" + algorithm)).toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out().lines().filter(line -> line.contains("\"rank\":1,")).count())
            .as(folder + " by " + algorithm)
            .isEqualTo(patterns.size());
        results.append(run.out());
      }
    }
    Path file = Files.writeString(scratch.resolve("results.jsonl"), results);
    Process checker =
        new ProcessBuilder(
                SharedData.path("verify-results").toString(), folder.toString(), file.toString())
            .redirectErrorStream(true)
            .start();
    String report = new String(checker.getInputStream().readAllBytes(), UTF_8);
    assertThat(checker.waitFor()).as(folder + ": " + report).isZero();
  }
}
