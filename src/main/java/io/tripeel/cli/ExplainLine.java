package io.tripeel.cli;

import static java.util.stream.Collectors.joining;

import io.tripeel.cli.path.Reads;
import io.tripeel.dashboard.ResultStore.Explain;
import java.io.File;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the {@code explain} command that a reader can paste into a shell, in any folder. */
final class ExplainLine {
  /** These would make {@code explain} write files. */
  private static final Set<String> OUTPUTS = Set.of("--log", "--dump-networks");

  private ExplainLine() {}

  /**
   * For a replay, with its files and flags.
   *
   * @param results its JSON lines, if it wrote them to a file
   */
  static Explain afterReplay(CommandSpec replay, List<String> files, @Nullable Path results) {
    String command = call("explain", replay);
    return new Explain(
        results == null ? command : command + " " + quoted("--results=" + results.toAbsolutePath()),
        files.contains("-")
            ? null
            : files.stream().map(file -> quoted(absolute(file))).collect(joining(" ")));
  }

  /** For a dashboard on a file of results. */
  static Explain ofFile(CommandSpec dashboard) {
    return new Explain(call("explain", dashboard), null);
  }

  /** For a dashboard on topics. Alerts need the window records too, which tell the time zone. */
  static Explain ofTopics(CommandSpec dashboard, List<String> topics) {
    String tail = call("tail", dashboard) + " --exit ";
    return new Explain(
        topics.stream()
                .map(topic -> tail + quoted("--topic=" + topic))
                .collect(joining("; ", "(", ") | "))
            + call("explain", dashboard)
            + " --results=/dev/stdin",
        null);
  }

  /** A call of a command with those of the running one's flags that it has too. */
  private static String call(String name, CommandSpec running) {
    CommandSpec called =
        Objects.requireNonNull(Tripeel.commandLine(name).getSubcommands().get(name))
            .getCommandSpec();
    List<String> words = new ArrayList<>(List.of("tripeel", name));
    for (OptionSpec option : running.commandLine().getParseResult().matchedOptionsSet()) {
      String flag = option.longestName();
      // A dashboard's --time-zone is only for display, and explain must read times as the job did.
      boolean display = running.name().equals("dashboard") && flag.equals("--time-zone");
      if (called.findOption(flag) == null || OUTPUTS.contains(flag) || display) {
        continue;
      }
      boolean path =
          option.userObject() instanceof AnnotatedElement field
              && field.isAnnotationPresent(Reads.class);
      if (option.arity().max() == 0 && Boolean.TRUE.equals(option.getValue())) {
        words.add(flag);
      } else {
        option
            .originalStringValues()
            .forEach(value -> words.add(quoted(flag + "=" + (path ? absolute(value) : value))));
      }
    }
    return String.join(" ", words);
  }

  /** Some flags take a file or something else, and that is left as it is. */
  private static String absolute(String file) {
    File path = new File(file);
    return path.exists() ? path.getAbsolutePath() : file;
  }

  private static String quoted(String word) {
    return word.matches("[\\w@/.,:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
