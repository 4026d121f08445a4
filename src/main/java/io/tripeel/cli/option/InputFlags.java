package io.tripeel.cli.option;

import io.tripeel.cli.path.Reads;
import io.tripeel.cli.path.Writes;
import io.tripeel.cli.terminal.RejectionLog;
import io.tripeel.graph.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files that {@code replay} and {@code produce} read, and where their bad rows go. */
public final class InputFlags {
  @Reads
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Files, archives or folders of events; - is standard input.")
  private List<String> files = new ArrayList<>();

  @Writes
  @Option(
      names = "--rejected",
      paramLabel = "FILE",
      description = "Writes each rejected record with its line and reason, as JSON lines.")
  private @Nullable Path rejected;

  public List<String> files() {
    return files;
  }

  /** The files as paths, once it is clear that they exist. */
  public List<Path> paths() {
    List<Path> paths = files.stream().filter(file -> !file.equals("-")).map(Path::of).toList();
    for (Path path : paths) {
      if (!Files.exists(path)) {
        throw new BadInputException(path + ": no such file");
      }
    }
    return paths;
  }

  public RejectionLog rejections() {

    return new RejectionLog(rejected);
  }
}
