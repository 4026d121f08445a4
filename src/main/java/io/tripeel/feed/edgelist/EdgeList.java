package io.tripeel.feed.edgelist;

import io.tripeel.graph.BadInputException;
import io.tripeel.graph.Edges;
import io.tripeel.io.Compression;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file with one edge a line: two ids and an optional weight, separated by tabs, commas or
 * spaces. Further columns, blank lines, lines that start with {@code #} or {@code %}, and a header
 * line are passed over. The file may be gzipped, and the path {@code -} is standard input. A fault
 * is a {@link BadInputException} that names the file and line.
 */
public final class EdgeList {
  private EdgeList() {}

  /** Takes edges as text. */
  public interface EdgeVisitor {
    /** The weight is NaN where the line gives none, and otherwise a valid one. */
    void edge(String from, String to, double weight);
  }

  /**
   * What a file held.
   *
   * @param edges the lines that were edges, repeats and loops included
   * @param header the first names on the line that was taken for a header, if one was
   */
  public record LineCounts(long edges, long comments, @Nullable String header) {
    public String describe() {
      return count(edges, "edge line")
          + (comments == 0 ? "" : ", " + count(comments, "comment line"))
          + (header == null ? "" : ", a header with " + header);
    }

    private static String count(long number, String noun) {
      return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
  }

  /** Adds the file's edges to a network that is being built. */
  public static LineCounts read(Path file, Edges edges) {
    LineScanner.LineSink sink =
        new LineScanner.LineSink() {
          @Override
          public void numbers(int from, int to) {
            edges.add(from, to);
          }

          @Override
          public void fields(LineFields line) {
            int from = edges.fromCode(line.bytes, line.starts[0], line.ends[0]);
            int to = edges.toCode(line.bytes, line.starts[1], line.ends[1]);
            if (line.count > 2) {
              edges.addCodes(from, to, line.number(2));
            } else {
              edges.addCodes(from, to);
            }
          }
        };
    return scan(file, new LineScanner(sink, edges.keepsWeights()));
  }

  /** Visits a file of side edges, whose third column need not be a weight. */
  public static LineCounts forEach(Path file, EdgeVisitor visitor) {
    return forEach(file, false, visitor);
  }

  /** Visits a file's edges, holding none of them in memory. */
  public static LineCounts forEach(Path file, boolean weighted, EdgeVisitor visitor) {
    LineScanner.LineSink sink =
        new LineScanner.LineSink() {
          @Override
          public void numbers(int from, int to) {
            visitor.edge(Integer.toString(from), Integer.toString(to), Double.NaN);
          }

          @Override
          public void fields(LineFields line) {
            double weight = line.count > 2 ? Edges.checkWeight(line.number(2)) : Double.NaN;
            visitor.edge(line.text(0), line.text(1), weight);
          }
        };
    return scan(file, new LineScanner(sink, weighted));
  }

  private static LineCounts scan(Path file, LineScanner scanner) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a directory, not an edge list");
    }
    try (InputStream raw = file.toString().equals("-") ? System.in : Files.newInputStream(file);
        InputStream in = Compression.decompressed(raw)) {
      scanner.scan(in);
      return new LineCounts(scanner.edges, scanner.comments, scanner.header);
    } catch (BadInputException e) {
      throw new BadInputException(file + ", line " + scanner.line + ": " + e.getMessage(), e);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": permission denied", e);
    } catch (IOException e) {
      String cause = e.getMessage() == null ? "it ends too early" : e.getMessage();
      throw new BadInputException(file + " cannot be read: " + cause, e);
    }
  }
}
