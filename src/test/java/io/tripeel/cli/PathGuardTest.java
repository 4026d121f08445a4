package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.tripeel.cli.option.ConfiguredArguments;
import io.tripeel.cli.path.PathGuard;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/** In the command lines here, {@code @} stands for a temporary folder. */
class PathGuardTest {
  private static final String EDGES = "ann\tbob\nbob\tcy\n";

  @TempDir Path folder;

  @BeforeEach
  void makeFiles() throws IOException {
    for (String name :
        List.of(
            "f.tsv",
            "data/b.csv",
            "far/c.csv",
            "dump/default/0/cross.tsv",
            "net/a.tsv",
            "state/checkpoints/job/chk-1/_metadata",
            "state/savepoints/one/_metadata",
            "state/set-aside/default/0/a.tsv",
            "kafka/data/meta.properties")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), EDGES);
    }
    Files.createLink(folder.resolve("hard.tsv"), folder.resolve("f.tsv"));
    Files.createLink(folder.resolve("hard-b.csv"), folder.resolve("data/b.csv"));
    link("soft.tsv", "f.tsv");
    link("data-link", "data");
    link("data/more", "../far");
    link("data/promised.csv", "../promised.csv");
    link("dangling.csv", "data/new.csv");
    link("dump/default/0/a.tsv", "../../../f.tsv");
    Files.writeString(
        folder.resolve("job.yaml"),
        "a: " + folder + "/f.tsv\nkafka.ssl.truststore.location: " + folder + "/far/c.csv\n");
  }

  private void link(String name, String target) throws IOException {
    Files.createSymbolicLink(folder.resolve(name), Path.of(target));
  }

  private String[] words(String line) {
    return Arrays.stream(line.split(" "))
        .map(word -> word.replace("@", folder + "/"))
        .toArray(String[]::new);
  }

  private Run run(String line) {
    return Run.of((Object[]) words(line));
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        contents.put(file, Files.isRegularFile(file) ? Files.readString(file) : "");
      }
    }
    return contents;
  }

  private static Stream<ArgSpec> arguments(CommandLine command) {
    return Stream.concat(
        command.getCommandSpec().args().stream(),
        command.getSubcommands().values().stream().flatMap(PathGuardTest::arguments));
  }

  private static boolean namesAPath(ArgSpec argument) {
    return argument.paramLabel().matches(".*(FILE|DIR|FOLDER|PATH).*")
        || Arrays.stream(argument.auxiliaryTypes())
            .anyMatch(type -> type == Path.class || type == File.class);
  }

  @Test
  void everyArgumentThatNamesAPathIsMarkedAsReadOrWritten() {
    List<ArgSpec> paths =
        arguments(Tripeel.commandLine()).filter(PathGuardTest::namesAPath).toList();
    assertThat(paths).hasSizeGreaterThan(30);
    assertThat(paths.stream().filter(path -> !PathGuard.isMarked(path)).map(ArgSpec::userObject))
        .as("fields without @Reads or @Writes")
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "replay @f.tsv --out @f.tsv",
        "replay @f.tsv --out @data/../f.tsv",
        "replay @f.tsv --out @soft.tsv",
        "replay @soft.tsv --rejected @hard.tsv",
        "replay @f.tsv --log @f.tsv",
        "--log @f.tsv replay @f.tsv",
        "replay @data --out @data/b.csv",
        "replay @data --out @data/new.csv",
        "replay @data --out @data-link/new.csv",
        "replay @data --out @hard-b.csv",
        "replay @data --out @far/new.csv",
        "replay @data --out @dangling.csv",
        "replay @data --out @promised.csv",
        "replay @data --dump-networks @data/new/dump",
        "replay @data --set-aside @data",
        "replay @data --set-aside file:@data/aside",
        "replay @dump/default --dump-networks @dump",
        "replay @dump/default/0/cross.tsv --set-aside @dump",
        "replay @f.tsv --dump-networks @dump",
        "replay @data --a @f.tsv --out @f.tsv",
        "replay @data --zones @f.tsv --rejected @f.tsv",
        "replay @data --names @f.tsv --log @f.tsv",
        "replay @data --config @job.yaml --out @job.yaml",
        "replay @data --config @job.yaml --out @f.tsv",
        "produce @data --rejected @data/rejected.jsonl",
        "tail --config @job.yaml --out @far/c.csv",
        "mine --cross @f.tsv --out @hard.tsv",
        "mine --graph @f.tsv --log @f.tsv",
        "dashboard --results @f.tsv --log @f.tsv",
        "run --state-dir @state --log @state/checkpoints/job/chk-1/_metadata",
        "run --state-dir @state --a @state/set-aside/default/0/a.tsv",
        "run --from-savepoint @state/savepoints/one --log @state/savepoints/one/_metadata",
        "kafka --dir @kafka --log @kafka/data/meta.properties"
      })
  void anOutputAmongTheInputsIsRefusedBeforeAnythingIsWritten(String line) throws IOException {
    Map<Path, String> before = contents();
    Run run = run(line);
    assertThat(run.err()).contains("is also an input");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(contents()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "replay @data --out @new --rejected @new",
        "replay @data --out @f.tsv --log @soft.tsv",
        "replay @data --out @net/default/0/cross.tsv --dump-networks @net",
        "generate city --out @new --planted @new",
        "generate random --out @net --log @net/a.tsv"
      })
  void twoOutputsCannotShareAFile(String line) throws IOException {
    Map<Path, String> before = contents();
    assertThat(run(line).err()).contains("would write one file");
    assertThat(contents()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "replay @data --out @data.jsonl --rejected - --log @log",
        "replay @data @data/b.csv --a @f.tsv --b @f.tsv",
        "replay @data --out /dev/null --rejected /dev/null",
        "replay @data/b.csv --dump-networks @ --set-aside @",
        "replay @data --set-aside s3://bucket/aside",
        "run --state-dir @state --from-savepoint @state/savepoints/one --log @state/run.log",
        "run --state-dir @state --set-aside @state/set-aside",
        "kafka --dir @kafka --log @kafka/broker.log"
      })
  void neighboursThatCannotMeetAreLetThrough(String line) {
    CommandLine command = Tripeel.commandLine(words(line));
    ConfiguredArguments arguments = Tripeel.withConfig(command, words(line));
    assertThatCode(() -> PathGuard.check(command.parseArgs(arguments.words()), List.of()))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "replay @f.tsv --out @far/c.csv --window nonsense",
        "mine --graph @missing.tsv --out @far/c.csv",
        "generate ratings --hours 30 --friends @far/c.csv --out @missing/ratings.csv"
      })
  void aFailedRunLeavesAnEarlierFileWhole(String line) {
    assertThat(run(line).exit()).isEqualTo(2);
    assertThat(folder.resolve("far/c.csv")).hasContent(EDGES);
  }

  @Test
  void whatAFailedRunWroteIsKeptBesideTheEarlierFile() {
    Run run = run("generate ratings --hours 30 --friends @net/a.tsv --out @missing/ratings.csv");
    assertThat(run.err()).contains("a.tsv is unchanged", "a.tsv.partial");
    assertThat(folder.resolve("net/a.tsv.partial")).isNotEmptyFile();
  }

  @Test
  void aGoodRunReplacesTheFileBehindALinkAndKeepsItsPermissions() throws IOException {
    Path file = folder.resolve("f.tsv");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    List<Path> before = List.copyOf(contents().keySet());
    assertThat(run("mine --graph @net/a.tsv --out @soft.tsv").exit()).isZero();
    assertThat(file).content().startsWith("{");
    assertThat(folder.resolve("soft.tsv")).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThat(contents().keySet()).containsExactlyElementsOf(before);
  }
}
