package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tripeel.cli.option.ConfigFile;
import io.tripeel.cli.option.ConfiguredArguments;
import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConfigFileTest {
  @TempDir Path folder;

  private Path write(String yaml) throws IOException {
    return Files.writeString(folder.resolve("job.yaml"), yaml);
  }

  private String[] expand(String yaml, String... args) throws IOException {
    String[] all = Arrays.copyOf(args, args.length + 1);
    all[args.length] = "--config=" + write(yaml);
    String[] expanded = Tripeel.withConfig(Tripeel.commandLine(all), all).words();
    return Arrays.copyOf(expanded, expanded.length - 1);
  }

  @Test
  void keysBecomeFlagsAndValuesStayText() throws IOException {
    assertThat(expand("window: 15m\nseed-b: [0104257, no]\ncolumn: {time: 3}\n", "run"))
        .containsExactly(
            "run", "--window=15m", "--seed-b=0104257", "--seed-b=no", "--column=time=3");
  }

  @Test
  void theCommandLineWins() throws IOException {
    assertThat(expand("window: 15m\ntop: 2\n", "run", "--window", "1h"))
        .containsExactly("run", "--top=2", "--window", "1h");
  }

  @Test
  void aCommandTakesTheKeysThatAreItsOwnFlags() throws IOException {
    assertThat(expand("topic: in\nsubgraphs-topic: out\nwindow: 15m\n", "tail"))
        .containsExactly("tail", "--subgraphs-topic=out");
  }

  static List<String> commandsWithConfig() {
    return Tripeel.commandLine().getSubcommands().entrySet().stream()
        .filter(command -> command.getValue().getCommandSpec().findOption("--config") != null)
        .map(Map.Entry::getKey)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("commandsWithConfig")
  void everyCommandAcceptsTheKeysOfAllOthers(String command) throws IOException {
    List<String> keys = ConfiguredArguments.keys(Tripeel.commandLine());
    assertThat(keys).contains("log", "window", "state-dir", "speed", "webhook", "port");
    String yaml = keys.stream().map(key -> key + ": x\n").collect(Collectors.joining());
    assertThat(expand(yaml, command)).contains("--log=x");
  }

  @Test
  void aLogBeforeTheCommandDoesNotHideTheConfig() throws IOException {
    assertThat(expand("log: a\ntop: 2\n", "--log", "b", "replay"))
        .containsExactly("--log", "b", "replay", "--top=2");
  }

  @Test
  void aDashboardOfAFilePassesOverTheJobsBroker() throws IOException {
    assertThat(expand("bootstrap-server: kafka:9092\n", "dashboard", "--results=r.jsonl"))
        .containsExactly("dashboard", "--results=r.jsonl");
  }

  @Test
  void aPatternOnTheCommandLineWinsOverTheFilesTopic() throws IOException {
    assertThat(expand("topic: in\n", "run", "--topic-pattern=in.*"))
        .containsExactly("run", "--topic-pattern=in.*");
  }

  @Test
  void aCommandNeedsOnlyTheVariablesOfItsOwnKeys() throws IOException {
    String yaml = "state-dir: ${TRIPEEL_UNSET}\nkafka.password: ${TRIPEEL_UNSET}\ntop: 2\n";
    assertThat(expand(yaml, "replay")).containsExactly("replay", "--top=2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kafka.password: ${TRIPEEL_UNSET} | job.yaml:1: the environment variable TRIPEEL_UNSET",
        "top: many | job.yaml:1: Invalid value for option '--top'",
        "top: [1, 2] | job.yaml:1: 'top' has 2 values, but run takes one"
      })
  void aBadValueNamesItsLine(String yaml, String message) throws IOException {
    Run run = Run.of("run", "--config", write(yaml));
    assertThat(run.err()).contains(message);
    assertThat(run.exit()).isEqualTo(2);
  }

  @Test
  void settingsPassThroughDottedOrNestedWithVariables() throws IOException {
    ConfigFile config =
        new ConfigFile(
            write(
                "flink.rest.port: ${PORT:-8081}\nkafka:\n  ssl:\n    key.password: <${SECRET}>\n"),
            Map.of("SECRET", "a$1\\b")::get);
    assertThat(config.settings("flink")).isEqualTo(Map.of("rest.port", "8081"));
    assertThat(config.settings("kafka")).isEqualTo(Map.of("ssl.key.password", "<a$1\\b>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "top: 1\\nwindwo: 1h | job.yaml:2: unknown key 'windwo'; did you mean window?",
        "top: 1\\ntop: 2 | job.yaml:2: 'top' is given twice",
        "window: ${TRIPEEL_UNSET} | job.yaml:1: the environment variable TRIPEEL_UNSET is not set",
        "top: 1\\nkafka.password: hunter2: x | job.yaml:2: not valid YAML",
        "- hunter2 | job.yaml:1: expected lines of the form key: value",
        "flink: &a {x: *a} | expected lines of the form"
      })
  void mistakesNameTheirLineAndNoValue(String yaml, String message) {
    assertThatThrownBy(() -> expand(yaml.replace("\\n", "\n"), "run"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("hunter2");
  }
}
