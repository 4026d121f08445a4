package io.tripeel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Runs the commands that are often short, on a little synthetic data. The launcher archives the
 * classes that this loads, so that later processes need not unpack, parse and verify them.
 */
final class TrainingRun {
  /** A word that starts with a slash names a file in the temporary folder. */
  private static final List<String> COMMANDS =
      List.of(
          "generate random --nodes 200 --side-edges 600 --cross-edges 600 --out /network",
          "mine --a /network/a.tsv --b /network/b.tsv --cross /network/cross.tsv",
          "mine --graph /network/a.tsv --algorithm exact --out /densest.jsonl",
          "generate city --hours 30 --rate 40 --groups 1 --out /trips.csv",
          "inspect /trips.csv",
          "replay /trips.csv");

  private TrainingRun() {}

  public static void main(String[] args) throws IOException {
    System.exit(run());
  }

  /** Returns the highest exit code. */
  static int run() throws IOException {
    int exit = 0;
    try (TemporaryFolder folder = new TemporaryFolder()) {
      for (String command : COMMANDS) {
        exit = Math.max(exit, Tripeel.execute(words(command, folder.path())));
      }
    }
    return exit;
  }

  private static String[] words(String command, Path folder) {
    return Arrays.stream(command.split(" "))
        .map(word -> word.startsWith("/") ? folder + word : word)
        .toArray(String[]::new);
  }
}
