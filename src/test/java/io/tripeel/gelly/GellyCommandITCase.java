package io.tripeel.gelly;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code tripeel mine --engine gelly} as a user runs it. */
class GellyCommandITCase {
  @TempDir private Path folder;

  private Launched mine(String cross) throws IOException {
    Files.writeString(folder.resolve("cross.csv"), cross);
    return new Launched(
        folder,
        Map.of(),
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-Dflink.parallelism.default=1",
            "-Dflink.tripeel.work-dir=" + Files.createDirectory(folder.resolve("work")),
            Launched.LAUNCHER_FLAG,
            "-jar",
            Launched.TARGET.resolve("tripeel.jar").toString(),
            "mine",
            "--engine=gelly",
            "--cross=cross.csv",
            "--pattern=cdc,dense",
            "--size=2"));
  }

  @Test
  void printsResultsAndNotesOnlyAndLeavesNothingBehind() throws Exception {
    Launched run = mine("user,item\nann,x\nann,y\nbob,x\nbob,y\n").exits(2);

    assertThat(run.out())
        .singleElement()
        .asString()
        .contains("\"pattern\":\"dense\"", "\"density\":2");
    assertThat(run.err().lines())
        .containsExactly(
            "cross.csv: 4 edge lines; a header; from 'user', to 'item', no weight; first edge 'ann' to 'x'",
            "One worker can hold the whole network.",
            "tripeel: cdc: auto found no subgraph with a dense edge that meets the size limits");
    assertThat(folder.resolve("work")).isEmptyDirectory();
  }

  @Test
  void aWorkerNamesTheFaultyLine() throws Exception {
    Launched run = mine("1,2,3\n1,3,-4\n").exits(2);

    assertThat(run.err().strip())
        .startsWith("tripeel: cross.csv, line 2: the weight -4.0 is negative;");
    assertThat(folder.resolve("work")).isEmptyDirectory();
  }
}
