package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MineCommandTest {
  @TempDir private Path folder;
  private String errors = "";

  @BeforeEach
  void writeNetwork() throws IOException {
    Files.writeString(folder.resolve("a"), "p q\nq r\ns t\n");
    Files.writeString(folder.resolve("b"), "x y\n");
    Files.writeString(
        folder.resolve("cross"), "from,to,weight\np,x,2\np,y,2\nr,x,2\nr,y,2\ns,z,1\n");
    Files.writeString(folder.resolve("bad"), "p x\np y -2\n");
  }

  /** Runs a command line in which {@code @name} is a file of the test's folder. */
  private int run(String line) {
    String[] args =
        Arrays.stream(line.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    Run run = Run.of((Object[]) args);
    errors = run.err();
    return run.exit();
  }

  private List<JsonNode> results() throws IOException {
    return new ObjectMapper()
        .readerFor(JsonNode.class)
        .<JsonNode>readValues(folder.resolve("out").toFile())
        .readAll();
  }

  @Test
  void printsTheDefaultPatternsAndAccountsForEachFile() throws IOException {
    assertThat(run("mine --a @a --b @b --cross @cross --out @out")).isZero();
    assertThat(results())
        .extracting(r -> r.get("pattern").asText())
        .containsExactly("cdc", "ocd-a", "ocd-b");
    assertThat(results().get(0).get("density").asDouble()).isEqualTo(8 / Math.sqrt(6));
    assertThat(errors).contains("5 edge lines; a header; from 'from', to 'to', weight 'weight'");
  }

  @Test
  void onlyAPatternThatWasNamedMustBeMet() throws IOException {
    String seeded = "mine --a @a --b @b --cross @cross --out @out --seed-a p --seed-a s";
    assertThat(run(seeded)).isZero();
    assertThat(errors).contains("cdc, ocd-a: the seeds 'p' and 's' are in different components");
    assertThat(run(seeded + " --pattern cdc,ocd-b")).isEqualTo(2);
    assertThat(results()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--a @a | give one network",
        "--cross @cross --graph @a | give one network",
        "--cross @absent | no such file",
        "--cross @bad | line 2: the weight -2.0 is negative",
        "--cross @cross --seed-b nobody | unknown seed 'nobody'",
        "--cross @cross --algorithm exact | exact cannot mine cdc",
        "--cross @cross --algorithm best | unknown algorithm 'best'",
        "--cross @cross --effort lots | --effort must be",
        "--cross @cross --size 2 --max-size 3 | either --size",
        "--cross @cross --engine spark | unknown engine 'spark'",
        "--cross @cross --out @cross | is also an input",
        "--graph @a --pattern cdc | needs a triple network",
        "--physical @a --conceptual @a --size 4 | impossible size",
        "--physical @a --conceptual @a --algorithm fast-gnd --gamma -1 | gamma",
        "--physical @a --conceptual @a --seed-a p | use --seed"
      })
  void mistakesExitWithTwoAndNameTheCause(String flags, String cause) {
    assertThat(run("mine " + flags)).isEqualTo(2);
    assertThat(errors).contains(cause);
  }

  @Test
  void minesWhatGenerateWrites() throws IOException {
    assertThat(run("generate rmat --network dual --nodes 64 --physical-edges 200 --out @net"))
        .isZero();
    assertThat(Files.readAllLines(folder.resolve("net/physical.tsv"))).hasSize(200);
    String files = "--physical @net/physical.tsv --conceptual @net/conceptual.tsv";
    assertThat(run("mine " + files + " --algorithm fast-gnd --size 12 --out @out")).isZero();
    assertThat(results().get(0).at("/a/nodes")).hasSize(12);
  }
}
