package io.tripeel.cli;

import io.tripeel.cli.option.ConfiguredArguments;
import io.tripeel.cli.option.GroupedHelp;
import io.tripeel.cli.option.Suggestion;
import io.tripeel.cli.path.OutputFiles;
import io.tripeel.cli.path.PathGuard;
import io.tripeel.cli.path.Writes;
import io.tripeel.cli.terminal.LogFile;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.feed.schema.Proposal;
import io.tripeel.graph.BadInputException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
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
          "inspect",
          "replay",
          "explain",
          "run",
          "tail",
          "produce",
          "kafka",
          "topics",
          "dashboard",
          "mine",
          "generate",
          "completion");

  @Writes
  @Option(
      names = "--log",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Adds the logs of Flink and Kafka, and a failure's stack trace, to this file.")
  private @Nullable Path log;

  Tripeel() {}

  public static void main(String[] args) {
    System.exit(execute(args));
  }

  /** Runs a command and returns its exit code. */
  static int execute(String... args) {
    CommandLine line = commandLine(args);
    if (args.length == 0) {
      line.usage(System.err);
      return CommandLine.ExitCode.USAGE;
    }
    try {
      ConfiguredArguments arguments = withConfig(line, args);
      return line.setParameterExceptionHandler((mistake, words) -> reportUsage(mistake, arguments))
          .setExecutionExceptionHandler((failure, failed, parsed) -> report(failure, args))
          .setExecutionStrategy(parsed -> line.<Tripeel>getCommand().run(parsed, arguments))
          .execute(arguments.words());
    } catch (BadInputException e) {
      return report(e);
    } finally {
      OutputFiles.abandon(Terminal::say);
    }
  }

  /** Nothing is opened for writing before the paths are checked. */
  private int run(ParseResult parsed, ConfiguredArguments arguments) {
    if (CommandLine.printHelpIfRequested(parsed)) {
      return CommandLine.ExitCode.OK;
    }
    try {
      PathGuard.check(parsed, arguments.filesInSettings());
      if (log != null) {
        LogFile.appendTo(log);
      }
      int exit = new CommandLine.RunLast().execute(parsed);
      if (exit == CommandLine.ExitCode.OK) {
        OutputFiles.commit();
      }
      return exit;
    } catch (BadInputException | UncheckedIOException e) {
      return report(e);
    }
  }

  /** Reading a command's flags costs start-up time, so only the named command is loaded. */
  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Tripeel());
    int position = commandPosition(args);
    boolean named = position >= 0 && !args[position].equals("completion");
    for (String name : named ? List.of(args[position]) : COMMANDS) {
      line.addSubcommand(name, command(name));
    }
    return configure(line);
  }

  /** Where the command's name stands, or -1. Only {@code --log} can come before it. */
  private static int commandPosition(String[] args) {
    int position = 0;
    if (args.length > 0 && args[0].startsWith("--log")) {
      position = args[0].equals("--log") ? 2 : 1;
    }
    return position < args.length && COMMANDS.contains(args[position]) ? position : -1;
  }

  private static Class<?> command(String name) {
    return switch (name) {
      case "demo" -> DemoCommand.class;
      case "inspect" -> InspectCommand.class;
      case "replay" -> ReplayCommand.class;
      case "explain" -> ExplainCommand.class;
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
    GroupedHelp.install(line);
    return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }

  /** The arguments with the flags of their config file, if they name one. */
  static ConfiguredArguments withConfig(CommandLine line, String... args) {
    return new ConfiguredArguments(line, args, commandPosition(args), Tripeel::commandLine);
  }

  private static int reportUsage(ParameterException mistake, ConfiguredArguments arguments) {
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
    String place = arguments.place(mistake.getArgSpec()).map(line -> line + ": ").orElse("");
    Terminal.say("tripeel: " + place + message + "\nSee: " + command.qualifiedName() + " --help");
    return CommandLine.ExitCode.USAGE;
  }

  /** A proposal of flags is printed after the {@code command} that was given. */
  private static int report(Exception failure, String... command) {
    Terminal.progress("");
    // The message of a file system's exception is often just the path.
    boolean bare = failure.getMessage() == null || failure instanceof FileSystemException;
    String given =
        Stream.of(command).map(Proposal::word).collect(Collectors.joining(" ", "\n  tripeel ", ""));
    Terminal.say(
        "tripeel: "
            + String.valueOf(bare ? failure : failure.getMessage())
                .replace(Proposal.COMMAND, command.length == 0 ? Proposal.COMMAND : given));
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
