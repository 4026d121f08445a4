package io.tripeel.result.format;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.Compression;
import io.tripeel.io.InputFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads a file of records, one a line, compressed or not. */
public final class ResultLines {
  /** Bounds the memory that a file without line ends can take. */
  private static final int LONGEST_LINE = 32 << 20;

  private static final int MOST_WARNINGS = 5;

  /** A file that begins with this many unusable lines is some other kind of file. */
  private static final int MOST_LEADING_FAULTS = 20;

  private final Path file;
  private final String wanted;
  private final Consumer<byte[]> receiver;
  private final List<String> warnings = new ArrayList<>();
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private long lineNumber;
  private long faults;
  private boolean anyUsable;

  private ResultLines(Path file, String wanted, Consumer<byte[]> receiver) {
    this.file = file;
    this.wanted = wanted;
    this.receiver = receiver;
  }

  /**
   * Reads the file of a {@code --results} flag; see {@link #read(Path, String, Consumer,
   * Consumer)}.
   */
  public static long read(Path file, Consumer<byte[]> receiver, Consumer<String> warn) {
    return read(
        file,
        "--results takes what replay, tail or mine print with --format jsonl",
        receiver,
        warn);
  }

  /**
   * Passes each line on, and returns how many were unusable. The first few of those are named in
   * warnings, and a file with nothing else is refused.
   *
   * @param wanted what the file should have been, for the refusal
   * @param receiver throws {@link BadInputException} for a line that it cannot use
   */
  public static long read(
      Path file, String wanted, Consumer<byte[]> receiver, Consumer<String> warn) {
    ResultLines reader = new ResultLines(file, wanted, receiver);
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = Compression.decompressed(raw)) {
      reader.lines(in);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + InputFiles.describe(e), e);
    }
    reader.refuseIfOnlyFaults(1);
    reader.warnings.forEach(warn);
    if (reader.faults > MOST_WARNINGS) {
      warn.accept(file + ": " + reader.faults + " lines in all are unusable");
    }
    return reader.faults;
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
        receiver.accept(bytes);
        anyUsable = true;
      }
    } catch (BadInputException e) {
      if (++faults <= MOST_WARNINGS) {
        warnings.add(file + ", line " + lineNumber + ": " + e.getMessage());
      }
      refuseIfOnlyFaults(MOST_LEADING_FAULTS);
    }
  }

  private void refuseIfOnlyFaults(int least) {
    if (!anyUsable && faults >= least) {
      throw new BadInputException(warnings.get(0) + "; " + wanted);
    }
  }
}
