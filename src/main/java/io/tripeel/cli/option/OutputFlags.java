package io.tripeel.cli.option;

import io.tripeel.cli.path.OutputFiles;
import io.tripeel.cli.path.Writes;
import io.tripeel.cli.terminal.Terminal;
import io.tripeel.result.format.Format;
import io.tripeel.result.format.ResultWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go, and in which format. */
public final class OutputFlags {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "table, jsonl, csv, geojson or graphml. Default: table on a terminal, the format that --out's"
              + " ending names, otherwise jsonl.")
  private @Nullable Format format;

  @Writes
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Writes results to this file instead of standard output.")
  private @Nullable Path file;

  public ResultWriter open() {
    return new ResultWriter(format(), stream(file));
  }

  public Format format() {
    if (format != null) {
      return format;
    }
    if (isStandardOutput(file)) {
      return Terminal.isTerminal(Terminal.OUT) ? Format.TABLE : Format.JSONL;
    }
    String name = String.valueOf(file).toLowerCase(Locale.ROOT);
    return Stream.of(Format.CSV, Format.GEOJSON, Format.GRAPHML)
        .filter(named -> name.endsWith("." + named.name().toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElse(Format.JSONL);
  }

  /** The file that gets JSON lines, if one does. */
  public @Nullable Path jsonLines() {
    return format() == Format.JSONL && !isStandardOutput(file) ? file : null;
  }

  /** The file, through {@link OutputFiles}, or standard output for null and {@code -}. */
  public static OutputStream stream(@Nullable Path file) {
    return file == null || isStandardOutput(file) ? new StandardOutput() : OutputFiles.open(file);
  }

  private static boolean isStandardOutput(@Nullable Path file) {
    return file == null || file.toString().equals("-");
  }

  /** {@code System.out}, reporting the failures that it would swallow, and never closed. */
  private static final class StandardOutput extends OutputStream {
    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      System.out.write(bytes, from, length);
      if (System.out.checkError()) {
        throw new IOException("standard output is closed or full");
      }
    }
  }
}
