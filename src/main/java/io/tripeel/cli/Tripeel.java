package io.tripeel.cli;

import io.tripeel.graph.BadInputException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code tripeel} command. */
@Command(
    name = "tripeel",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    description = "Finds groups that are connected on each side and dense across.")
public final class Tripeel {
  private static final List<String> COMMANDS =
      List.of("demo", "run", "tail", "replay", "produce", "kafka", "dashboard", "mine", "generate");

  private Tripeel() {}

  public static void main(String[] args) {
    System.exit(commandLine(args).execute(args));
  }

  /** Reading a command's flags costs start-up time, so only the named command is loaded. */
  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Tripeel());
    for (String name :
        args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
      String type = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Command";
      Class<?> command = Class.forName(Tripeel.class.getModule(), "io.tripeel.cli." + type);
      if (command != null) {
        line.addSubcommand(name, command);
      }
    }
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (failure, failed, parsed) -> {
              failed.getErr().println("tripeel: " + failure.getMessage());
              return failure instanceof BadInputException ? 2 : 1;
            });
  }
}
