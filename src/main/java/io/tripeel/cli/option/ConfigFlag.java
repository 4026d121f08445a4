package io.tripeel.cli.option;

import io.tripeel.cli.RunCommand;
import io.tripeel.graph.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** {@code --config}: one file that describes a job to every command that deals with it. */
public final class ConfigFlag {
  private static final String NAME = "--config";

  @Option(
      names = NAME,
      paramLabel = "FILE",
      description =
          "YAML with flags of run (window: 15m) and flink.* and kafka.* settings. Flags given here win over it.")
  private @Nullable Path file;

  /** The file's settings for {@code flink} or {@code kafka}. */
  Map<String, String> settings(String system) {
    return file == null ? Map.of() : new ConfigFile(file, System::getenv).settings(system);
  }

  /**
   * Adds the flags that the config file names to a command's arguments. A command takes those that
   * it shares with {@code run}, and passes over the others.
   *
   * @param args the command's name, then its arguments
   */
  public static String[] expand(String[] args, CommandSpec command) {
    String path = valueIn(args, NAME);
    if (path == null || path.isEmpty() || command.findOption(NAME) == null) {
      return args;
    }
    CommandSpec run =
        command.name().equals("run") ? command : new CommandLine(new RunCommand()).getCommandSpec();
    List<String> expanded = new ArrayList<>(List.of(args[0]));
    new ConfigFile(Path.of(path), System::getenv)
        .flags()
        .forEach(
            (key, entry) -> {
              String flag = "--" + key;
              if (flag.equals(NAME) || run.findOption(flag) == null) {
                List<String> keys =
                    run.options().stream()
                        .map(option -> option.longestName().substring(2))
                        .toList();
                throw new BadInputException(
                    entry.place() + ": unknown key '" + key + "'" + Suggestion.among(key, keys));
              }
              OptionSpec option = command.findOption(flag);
              // The --topic of tail is one that the job writes, not the one that it reads.
              boolean shared =
                  option != null && !(command.name().equals("tail") && key.equals("topic"));
              if (shared
                  && Arrays.stream(option.names()).allMatch(name -> valueIn(args, name) == null)) {
                entry.values().forEach(value -> expanded.add(flag + "=" + value));
              }
            });
    expanded.addAll(Arrays.asList(args).subList(1, args.length));
    return expanded.toArray(String[]::new);
  }

  private static @Nullable String valueIn(String[] args, String flag) {
    for (int i = 0; i < args.length; i++) {
      if (args[i].startsWith(flag + "=")) {
        return args[i].substring(flag.length() + 1);
      }
      if (args[i].equals(flag)) {
        return i + 1 < args.length ? args[i + 1] : "";
      }
    }
    return null;
  }
}
