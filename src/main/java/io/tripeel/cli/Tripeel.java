package io.tripeel.cli;

import io.tripeel.cli.option.ConfigFlag;
import io.tripeel.cli.option.Suggestion;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.graph.BadInputException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code tripeel} command. */
@Command(
    name = "tripeel",
    mixinStandardHelpOptions = true,
    versionProvider = Tripeel.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Finds groups that are connected on each side and dense across, in event streams and in networks.",
    footer = "%nExample:%n  tripeel demo")
public final class Tripeel {
  private static final List<String> COMMANDS =
      List.of(
          "demo",
          "replay",
          "run",
          "tail",
          "produce",
          "kafka",
          "topics",
          "dashboard",
          "mine",
          "generate",
          "completion");

  Tripeel() {}

  public static void main(String[] args) {
    System.exit(execute(args));
  }

  @Option(
      names = "--log",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description =
          "Writes the logs of Flink and Kafka, and a failure's stack trace, to this file.")
  void log(Path file) {
    try {
      new FileOutputStream(file.toFile()).close();
    } catch (IOException e) {
      throw new BadInputException("cannot write --log " + e.getMessage(), e);
    }
    System.setProperty("org.slf4j.simpleLogger.logFile", file.toString());
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "info");
  }

  /** Runs a command and returns its exit code. */
  static int execute(String... args) {
    CommandLine line = commandLine(args);
    if (args.length == 0) {
      line.usage(System.err);
      return CommandLine.ExitCode.USAGE;
    }
    try {
      return line.execute(withConfig(line, args));
    } catch (BadInputException e) {
      return report(e);
    }
  }

  /** Reading a command's flags costs start-up time, so only the named command is loaded. */
  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Tripeel());
    boolean named = args.length > 0 && COMMANDS.contains(args[0]) && !args[0].equals("completion");
    for (String name : named ? List.of(args[0]) : COMMANDS) {
      line.addSubcommand(name, command(name));
    }
    return configure(line);
  }

  private static Class<?> command(String name) {
    return switch (name) {
      case "demo" -> DemoCommand.class;
      case "replay" -> ReplayCommand.class;
      case "run" -> RunCommand.class;
      case "tail" -> TailCommand.class;
      case "produce" -> ProduceCommand.class;
      case "kafka" -> KafkaCommand.class;
      case "topics" -> TopicsCommand.class;
      case "dashboard" -> DashboardCommand.class;
      case "mine" -> MineCommand.class;
      case "generate" -> GenerateCommand.class;
      case "completion" -> CompletionCommand.class;
      default -> throw new IllegalArgumentException(name);
    };
  }

  static CommandLine configure(CommandLine line) {
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((mistake, args) -> reportUsage(mistake))
        .setExecutionExceptionHandler((failure, failed, parsed) -> report(failure));
  }

  /** The arguments with the flags of their config file, if they name one. */
  static String[] withConfig(CommandLine line, String[] args) {
    CommandLine command = line.getSubcommands().get(args[0]);
    return command == null ? args : ConfigFlag.expand(args, command.getCommandSpec());
  }

  private static int reportUsage(ParameterException mistake) {
    CommandSpec command = mistake.getCommandLine().getCommandSpec();
    String message =
        mistake.getCause() instanceof BadInputException input
            ? input.getMessage()
            : mistake.getMessage();
    if (mistake instanceof UnmatchedArgumentException unknown
        && !unknown.getUnmatched().isEmpty()) {
      String word = unknown.getUnmatched().get(0).split("=", 2)[0];
      List<String> names = new ArrayList<>(command.subcommands().keySet());
      command.options().forEach(option -> names.add(option.longestName()));
      String kind =
          word.startsWith("-") ? "flag" : command.subcommands().isEmpty() ? "argument" : "command";
      message = "unknown " + kind + " '" + word + "'" + Suggestion.among(word, names);
    }
    Terminal.say("tripeel: " + message + "\nSee: " + command.qualifiedName() + " --help");
    return CommandLine.ExitCode.USAGE;
  }

  private static int report(Exception failure) {
    Terminal.progress("");
    // The message of a file system's exception is often just the path.
    boolean bare = failure.getMessage() == null || failure instanceof FileSystemException;
    Terminal.say("tripeel: " + (bare ? failure : failure.getMessage()));
    if (failure instanceof BadInputException) {
      return CommandLine.ExitCode.USAGE;
    }
    LoggerFactory.getLogger(Tripeel.class).error("The command failed", failure);
    return CommandLine.ExitCode.SOFTWARE;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "tripeel "
            + Objects.requireNonNullElse(
                Tripeel.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
