package io.tripeel.cli;

import io.tripeel.cli.option.ConfiguredArguments;
import io.tripeel.cli.path.OutputFiles;
import io.tripeel.cli.path.PathGuard;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.graph.BadInputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/**
 * The main class of the job jar: {@code flink run tripeel-job.jar [run|mine] FLAGS}. It takes the
 * flags of {@code tripeel run} or {@code tripeel mine}, and never exits, since it may be running
 * inside a JobManager.
 */
public final class FlinkJob {
  private FlinkJob() {}

  public static void main(String[] args) throws Exception {
    List<String> words = new ArrayList<>(List.of(args));
    if (words.isEmpty() || !List.of("run", "mine").contains(words.get(0))) {
      words.add(0, "run");
    }
    RunCommand run = new RunCommand();
    MineCommand mine = new MineCommand();
    CommandLine line =
        Tripeel.configure(
            new CommandLine(new Tripeel()).addSubcommand("run", run).addSubcommand("mine", mine));
    ConfiguredArguments arguments = Tripeel.withConfig(line, words.toArray(String[]::new));
    ParseResult parsed = line.parseArgs(arguments.words());
    if (CommandLine.printHelpIfRequested(parsed)) {
      return;
    }
    PathGuard.check(parsed, arguments.filesInSettings());
    try {
      if (words.get(0).equals("run")) {
        run.submit();
      } else if (mine.call() != CommandLine.ExitCode.OK) {
        throw new BadInputException("a pattern that was asked for has no result");
      }
      OutputFiles.commit();
    } finally {
      OutputFiles.abandon(Terminal::say);
    }
  }
}
