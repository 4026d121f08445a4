package io.tripeel.dashboard;

import io.tripeel.graph.BadInputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Reads the JSON lines that {@code replay}, {@code tail} or {@code mine} wrote, gzipped or not. */
public final class ResultFile {
  private static final int LONGEST_LINE = 32 << 20;
  private static final int MOST_WARNINGS = 5;

  /** A file that begins with this many unusable lines is some other kind of file. */
  private static final int MOST_LEADING_FAULTS = 20;

  private final Path file;
  private final ResultStore store;
  private final StringBuilder warnings = new StringBuilder();
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private long lineNumber;

  private ResultFile(Path file) {
    this.file = file;
    this.store = new ResultStore(String.valueOf(file.getFileName()));
  }

  /** Unusable lines are counted and the first few named, unless there is nothing else. */
  public static ResultStore read(Path file, Consumer<String> warn) {
    ResultFile reader = new ResultFile(file);
    try (InputStream raw = new BufferedInputStream(new FileInputStream(file.toFile()))) {
      raw.mark(2);
      boolean gzip = raw.read() == 0x1f && raw.read() == 0x8b;
      raw.reset();
      reader.lines(gzip ? new GZIPInputStream(raw) : raw);
    } catch (IOException e) {
      throw new BadInputException("cannot read the results in " + file + ": " + e.getMessage(), e);
    }
    reader.requireResults(1);
    reader.warnings.toString().lines().forEach(warn);
    long unreadable = reader.store.progress().unreadable();
    if (unreadable > MOST_WARNINGS) {
      warn.accept(file + ": " + unreadable + " lines in all are not results");
    }
    reader.store.status(ResultStore.SourceStatus.COMPLETE);
    return reader.store;
  }

  private void lines(InputStream in) throws IOException {
    byte[] chunk = new byte[1 << 16];
    for (int size = in.read(chunk); size >= 0; size = in.read(chunk)) {
      int from = 0;
      for (int i = 0; i < size; i++) {
        if (chunk[i] == '\n') {
          append(chunk, from, i);
          endLine();
          from = i + 1;
        }
      }
      append(chunk, from, size);
    }
    endLine();
  }

  private void append(byte[] chunk, int from, int to) {
    if (line.size() <= LONGEST_LINE) {
      line.write(chunk, from, to - from);
    }
  }

  private void endLine() {
    lineNumber++;
    byte[] bytes = line.toByteArray();
    line.reset();
    try {
      if (bytes.length > LONGEST_LINE) {
        throw new BadInputException("the line is over " + (LONGEST_LINE >> 20) + " MiB");
      } else if (bytes.length > 1 || (bytes.length == 1 && bytes[0] != '\r')) {
        store.add(bytes);
      }
    } catch (BadInputException e) {
      if (store.countUnreadable() <= MOST_WARNINGS) {
        warnings.append(file + ", line " + lineNumber + ": " + e.getMessage() + "\n");
      }
      requireResults(MOST_LEADING_FAULTS);
    }
  }

  private void requireResults(int faults) {
    ResultStore.LoadProgress progress = store.progress();
    if (progress.version() == 0 && progress.unreadable() >= faults) {
      throw new BadInputException(
          warnings.substring(0, warnings.indexOf("\n"))
              + "; --results takes what replay, tail or mine print with --format jsonl");
    }
  }
}
