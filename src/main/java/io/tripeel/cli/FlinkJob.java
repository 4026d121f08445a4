package io.tripeel.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/**
 * The main class of the job jar: {@code flink run tripeel-job.jar [run] FLAGS}. It takes the flags
 * of {@code tripeel run}, and never exits, since it may be running inside a JobManager.
 */
public final class FlinkJob {
  private FlinkJob() {}

  public static void main(String[] args) throws Exception {
    List<String> words = new ArrayList<>(List.of(args));
    if (words.isEmpty() || !words.get(0).equals("run")) {
      words.add(0, "run");
    }
    RunCommand run = new RunCommand();
    CommandLine line = Tripeel.configure(new CommandLine(new Tripeel()).addSubcommand("run", run));
    if (!CommandLine.printHelpIfRequested(
        line.parseArgs(Tripeel.withConfig(line, words.toArray(String[]::new))))) {
      run.submit();
    }
  }
}
