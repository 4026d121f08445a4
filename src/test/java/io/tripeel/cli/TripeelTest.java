package io.tripeel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tripeel.cli.option.Durations;
import io.tripeel.cli.option.GroupedHelp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TripeelTest {
  static Set<String> commands() {
    return Tripeel.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExampleOfItself(String command) {
    Run help = Run.of(command, "--help");
    assertThat(help.exit()).isZero();
    assertThat(help.out()).containsPattern("(?s)Example.*tripeel " + command);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpListsEachFlagOnceAndManyUnderHeadings(String command) {
    String help = Run.of(command, "--help").out();
    var flags = Tripeel.commandLine().getSubcommands().get(command).getCommandSpec().options();
    for (var flag : flags) {
      String entry = " {2}(-\\w, | {4})" + flag.longestName() + "([\\[= ].*)?";
      boolean named = help.contains("--window=") && flag.longestName().matches(GroupedHelp.TUNING);
      assertThat(help.lines().filter(line -> line.matches(entry))).as(entry).hasSize(named ? 0 : 1);
      assertThat(help).contains(flag.longestName());
    }
    assertThat(help.lines()).as("a flag without a heading").doesNotContain(GroupedHelp.OTHER + ":");
    if (flags.size() > 20) {
      assertThat(help.lines()).contains("General:");
    }
  }

  @Test
  void completionKnowsCommandsAndFlags() {
    assertThat(Run.of("completion").out()).contains("complete -F", "replay", "--dump-networks");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "repaly | unknown command 'repaly'; did you mean replay?",
        "replay FILE --windwo=1h | unknown flag '--windwo'; did you mean --window?",
        "run --bootstrap x | did you mean --bootstrap-server?",
        "replay missing.csv | missing.csv: no such file",
        "replay FILE --window 5 | '5' is not a duration",
        "replay FILE --window all --slide 1h | takes neither --slide",
        "replay FILE --parallelism 0 | between 1 and 128",
        "run | name a broker with --bootstrap-server",
        "run --window all | would never close",
        "run --bootstrap-server nonsense | cannot connect to Kafka at nonsense",
        "run --bootstrap-server 127.0.0.1:1 --topic tripeel.alerts | would read its own output",
        "produce FILE --speed 0 | --speed must be above 0",
        "kafka --port 70000 | between 0 and 65535"
      })
  void badUsageExitsWith2AndNamesTheCause(String arguments, String message, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("edges.csv"), "from,to\nann,bob\n");
    Run run =
        Run.of(
            Arrays.stream(arguments.split(" "))
                .map(word -> word.equals("FILE") ? file : word)
                .toArray());
    assertThat(run.err()).contains(message);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "90s, PT90S",
    "1h30m, PT90M",
    "15 min, PT15M",
    "1.5h, PT90M",
    "7D, P7D",
    "250ms, PT0.25S",
    "0, PT0S"
  })
  void readsDurations(String text, Duration expected) {
    assertThat(new Durations().convert(text)).isEqualTo(expected);
  }
}
