package io.tripeel.stream.replay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Guesses, without reading it, how much text a replay's input holds. */
final class InputSize {
  private static final Pattern TEXT = Pattern.compile("(?i).*\\.(csv|tsv|txt|jsonl?|ndjson)");

  /** Archives and Parquet seldom hold more than this many times their size. */
  private static final int PACKING = 20;

  private InputSize() {}

  /** Whether it is likely to be at most so many bytes. That is never known of a pipe. */
  static boolean isAtMost(List<String> inputs, long bytes) {
    double total = 0;
    for (String input : inputs) {
      if (input.equals("-")) {
        return false;
      }
      try (Stream<Path> tree = Files.walk(Path.of(input), FileVisitOption.FOLLOW_LINKS)) {
        total += tree.filter(path -> !Files.isDirectory(path)).mapToDouble(InputSize::of).sum();
      } catch (IOException | UncheckedIOException | InvalidPathException e) {
        return false; // The reader says what is wrong.
      }
    }
    return total <= bytes;
  }

  private static double of(Path file) {
    return Files.isRegularFile(file)
        ? (double) file.toFile().length() * (TEXT.matcher(file.toString()).matches() ? 1 : PACKING)
        : Double.POSITIVE_INFINITY;
  }
}
