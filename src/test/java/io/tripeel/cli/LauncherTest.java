package io.tripeel.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The {@code tripeel} script, with a stand-in for Java that prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String JAVA =
      """
      #!/bin/sh
      case $1 in
      -XX:ArchiveClassesAtExit=*) echo classes >"${1#*=}" && [ ! -e "$JAVA_HOME/broken" ] ;;
      *) echo "$@" ;;
      esac
      """;
  private static final String TRAINS = "Preparing quick starts";
  private static final String ARCHIVE = "-XX:SharedArchiveFile=";
  private static final String FIRST_TIER = "-XX:TieredStopAtLevel=1";

  @TempDir Path home;
  private Path jdk;
  private String javaOptions = "";

  @BeforeEach
  void install() throws IOException {
    Files.copy(Path.of("tripeel"), home.resolve("tripeel"));
    for (String folder : List.of("src/main", "kafka", "target")) {
      Files.createDirectories(home.resolve(folder));
    }
    Files.createFile(home.resolve("pom.xml"));
    Files.createFile(home.resolve("target/tripeel.jar"));
    jdk = jdk("jdk");
  }

  private Path jdk(String name) throws IOException {
    Path bin = Files.createDirectories(home.resolve(name).resolve("bin"));
    assertThat(Files.writeString(bin.resolve("java"), JAVA).toFile().setExecutable(true)).isTrue();
    return bin.getParent();
  }

  private String launch(String words) throws Exception {
    List<String> command = new ArrayList<>(List.of("bash", "tripeel"));
    command.addAll(List.of(words.split(" ")));
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().keySet().removeIf(name -> name.contains("JAVA"));
    builder.environment().put("JAVA_HOME", jdk.toString());
    builder.environment().put("JAVA_OPTS", javaOptions);
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output).endsWith("tripeel.jar " + words + "\n");
    return output;
  }

  private void file(String name, long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(home.resolve(name).toFile(), "rw")) {
      file.setLength(bytes);
    }
  }

  @Test
  void classesAreArchivedOnceForEachJdkAndBuild() throws Exception {
    assertThat(launch("mine")).contains(TRAINS, ARCHIVE);
    assertThat(launch("mine")).contains(ARCHIVE).doesNotContain(TRAINS);
    jdk = jdk("other");
    assertThat(launch("mine")).contains(TRAINS, ARCHIVE);
    for (var archive : home.resolve("target").toFile().listFiles((in, n) -> n.endsWith(".jsa"))) {
      Files.setLastModifiedTime(archive.toPath(), FileTime.fromMillis(0));
    }
    assertThat(launch("mine")).contains(TRAINS, ARCHIVE);
    assertThat(home.resolve("target").toFile().list()).hasSize(2);
  }

  @Test
  void aFailedArchiveIsNeitherUsedNorTriedAgain() throws Exception {
    Files.createFile(jdk.resolve("broken"));
    assertThat(launch("mine")).contains(TRAINS).doesNotContain(ARCHIVE);
    assertThat(launch("mine")).doesNotContain(TRAINS, ARCHIVE);
  }

  @Test
  void theUsersOwnCollectorAndArchiveMeetNoOther() throws Exception {
    assertThat(launch("replay -")).contains("UseSerialGC", ARCHIVE);
    javaOptions = "-XX:+UseG1GC -Xshare:off";
    assertThat(launch("replay -")).contains(javaOptions).doesNotContain("UseSerialGC", ARCHIVE);
  }

  @Test
  void onlyALightReplayDoesWithoutTheOptimisingCompiler() throws Exception {
    file("small.csv", 4 << 20);
    file("large.csv", 65 << 20);
    file("large.gz", 4 << 20);
    assertThat(launch("replay small.csv --out large.csv")).contains(FIRST_TIER);
    for (String input : List.of("large.csv", "large.gz", "-", "kafka", "small.csv --effort high")) {
      assertThat(launch("replay " + input)).doesNotContain(FIRST_TIER);
    }
  }
}
