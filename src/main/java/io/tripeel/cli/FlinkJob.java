package io.tripeel.cli;

import io.tripeel.graph.BadInputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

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
    if (CommandLine.printHelpIfRequested(
        line.parseArgs(Tripeel.withConfig(line, words.toArray(String[]::new))))) {
      return;
    }
    if (words.get(0).equals("run")) {
      run.submit();
    } else if (mine.call() != CommandLine.ExitCode.OK) {
      throw new BadInputException("a pattern that was asked for has no result");
    }
  }
}
