package io.tripeel.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process that was run to its end, or to a time-out, in which case its seconds are infinite. */
record Timed(double seconds, Path output) {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Runs a command in a folder, where its output replaces the last one's. */
  static Timed run(Path folder, int timeOut, List<String> command)
      throws IOException, InterruptedException {
    Path output = folder.resolve("stdout");
    Path errors = folder.resolve("stderr");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    long start = System.nanoTime();
    Process process =
        builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start();
    if (!process.waitFor(timeOut, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
      return new Timed(Double.POSITIVE_INFINITY, output);
    }
    double seconds = since(start);
    if (process.exitValue() != 0) {
      throw new IOException(
          command + " ended with " + process.exitValue() + ": " + Files.readString(errors));
    }
    return new Timed(seconds, output);
  }

  /** Runs the packaged command line with a heap of the given size. */
  static Timed tripeel(Path folder, String heap, String arguments)
      throws IOException, InterruptedException {
    String jar = Path.of("target", "tripeel.jar").toAbsolutePath().toString();
    List<String> command = new ArrayList<>(List.of(JAVA, "-Xmx" + heap, "-jar", jar));
    command.addAll(List.of(arguments.split(" ")));
    return run(folder, 1800, command);
  }

  static double since(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
