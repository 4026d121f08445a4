package io.tripeel.cli.option;

import io.tripeel.graph.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A command line with the flags of its config file added. A key is a flag of any command that takes
 * {@code --config}. Each command takes the keys that are its own flags and passes over the others,
 * so one file serves them all.
 */
public final class ConfiguredArguments {
  private final List<String> typed;
  private final List<String> words;
  private final Map<ArgSpec, String> places = new HashMap<>();
  private @Nullable ConfigFile file;

  /**
   * Reads the config file, if the arguments name one, and lets {@code line} parse its flag.
   *
   * @param position where the command's name stands in the arguments, or -1
   * @param allCommands asked for only if a key is not the command's own, since loading takes time
   */
  public ConfiguredArguments(
      CommandLine line, String[] args, int position, Supplier<CommandLine> allCommands) {
    typed = List.of(args);
    words = new ArrayList<>(typed);
    CommandLine command = position < 0 ? null : line.getSubcommands().get(args[position]);
    String path = typedValue(ConfigFlag.NAME);
    if (command == null || path == null || !takesConfig(command.getCommandSpec())) {
      return;
    }
    if (path.isEmpty()) {
      throw new BadInputException("--config needs a file");
    }
    // Read once, since it may be a pipe.
    ConfigFile config = new ConfigFile(Path.of(path), System::getenv);
    file = config;
    line.registerConverter(ConfigFile.class, unused -> config);
    words.addAll(position + 1, flags(config, command.getCommandSpec(), allCommands));
  }

  private List<String> flags(
      ConfigFile config, CommandSpec command, Supplier<CommandLine> allCommands) {
    List<String> flags = new ArrayList<>();
    List<String> foreign = new ArrayList<>();
    for (String key : config.flagKeys()) {
      OptionSpec option = command.findOption("--" + key);
      if (option == null || option.longestName().equals(ConfigFlag.NAME)) {
        foreign.add(key);
      } else if (applies(command, option)) {
        List<String> values = config.values(key);
        if (values.size() > 1 && !option.isMultiValue()) {
          throw new BadInputException(
              "%s: '%s' has %d values, but %s takes one"
                  .formatted(config.placeOf(key), key, values.size(), command.name()));
        }
        values.forEach(value -> flags.add("--" + key + "=" + value));
        places.put(option, config.placeOf(key));
      }
    }
    List<String> known = foreign.isEmpty() ? List.of() : keys(allCommands.get());
    for (String key : foreign) {
      if (!known.contains(key)) {
        throw new BadInputException(
            config.placeOf(key) + ": unknown key '" + key + "'" + Suggestion.among(key, known));
      }
    }
    return flags;
  }

  private boolean applies(CommandSpec command, OptionSpec option) {
    return switch (command.name() + " " + option.longestName()) {
      // The --topic of tail is one that the job writes, not the one that it reads.
      case "tail --topic" -> false;
      // Of two flags that exclude each other, the command line's choice wins.
      case "dashboard --bootstrap-server", "dashboard --results" ->
          noneTyped("--results", "--bootstrap-server");
      case "run --topic", "run --topic-pattern" -> noneTyped("--topic", "--topic-pattern");
      default -> noneTyped(option.names());
    };
  }

  private boolean noneTyped(String... flags) {
    return Arrays.stream(flags).allMatch(flag -> typedValue(flag) == null);
  }

  /** Every key but the {@code flink.*} and {@code kafka.*} settings. */
  public static List<String> keys(CommandLine allCommands) {
    return allCommands.getSubcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(ConfiguredArguments::takesConfig)
        .flatMap(command -> command.options().stream())
        .flatMap(option -> Arrays.stream(option.names()))
        .filter(name -> name.startsWith("--") && !name.equals(ConfigFlag.NAME))
        .map(name -> name.substring(2))
        .distinct()
        .toList();
  }

  private static boolean takesConfig(CommandSpec command) {
    return command.findOption(ConfigFlag.NAME) != null;
  }

  private @Nullable String typedValue(String flag) {
    for (int i = 0; i < typed.size() && !typed.get(i).equals("--"); i++) {
      if (typed.get(i).startsWith(flag + "=")) {
        return typed.get(i).substring(flag.length() + 1);
      }
      if (typed.get(i).equals(flag)) {
        return i + 1 < typed.size() ? typed.get(i + 1) : "";
      }
    }
    return null;
  }

  /** The arguments to parse. */
  public String[] words() {
    return words.toArray(String[]::new);
  }

  /** Where the config file gives this flag, as "file:line", if its value is from there. */
  public Optional<String> place(@Nullable ArgSpec flag) {
    return Optional.ofNullable(places.get(flag));
  }

  /** The key stores and trust stores that the file names. */
  public Collection<Path> filesInSettings() {
    return file == null ? List.of() : file.storeLocations();
  }
}
