package io.tripeel.feed.edgelist;

import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.graph.Edges;
import io.tripeel.io.InputFile;
import io.tripeel.io.InputFiles;
import io.tripeel.io.JsonSplitter;
import io.tripeel.io.graphfile.GraphFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Reads the edges of a file, folder or archive, or of standard input for the path {@code -}. It may
 * hold tables, JSON or a {@link GraphFormat}. Unlike a feed, a network is read whole or not at all:
 * a fault is a {@link BadInputException} that names the file and line.
 */
public final class EdgeList {
  /** What Gephi, KONECT and Netzschleuder put beside the edges. */
  private static final Pattern BESIDE_EDGES =
      Pattern.compile("(?i)(?:.*[!/\\\\])(nodes|vertices|gprops|meta|ent)(\\.[^!/\\\\]*)?");

  private EdgeList() {}

  /** Takes edges as text. */
  public interface EdgeVisitor {
    /** The weight is NaN where the file gives none, and otherwise a valid one. */
    void edge(String from, String to, double weight);
  }

  /**
   * What an input held.
   *
   * @param edges the edges, repeats and loops included
   * @param description one line with the counts, the columns taken and all that was assumed
   */
  public record EdgeListSummary(long edges, String description) {}

  /** Adds the file's edges to a network that is being built, with no options set. */
  public static EdgeListSummary read(Path file, Edges edges) {
    return read(
        file, EdgeListOptions.of(edges.keepsWeights() ? NetworkPart.GRAPH : NetworkPart.A), edges);
  }

  /** Adds the file's edges to a network that is being built. */
  static EdgeListSummary read(Path file, EdgeListOptions options, Edges edges) {
    EdgeCollector.EdgeTarget target =
        new EdgeCollector.EdgeTarget() {
          @Override
          public void numbers(int from, int to) {
            edges.add(from, to);
          }

          @Override
          public void ranges(
              byte[] bytes, int from, int fromEnd, int to, int toEnd, double weight) {
            int fromCode = edges.fromCode(bytes, from, fromEnd);
            int toCode = edges.toCode(bytes, to, toEnd);
            if (Double.isNaN(weight)) {
              edges.addCodes(fromCode, toCode);
            } else {
              edges.addCodes(fromCode, toCode, weight);
            }
          }

          @Override
          public void edge(String from, String to, double weight) {
            if (Double.isNaN(weight)) {
              edges.add(from, to);
            } else {
              edges.add(from, to, weight);
            }
          }
        };
    return scan(file, new EdgeCollector(options, target));
  }

  /** Visits a file of side edges, with no options set. */
  public static EdgeListSummary forEach(Path file, EdgeVisitor visitor) {
    return forEach(file, EdgeListOptions.of(NetworkPart.A), visitor);
  }

  /** Visits a file's edges, holding none of them in memory. */
  public static EdgeListSummary forEach(Path file, EdgeListOptions options, EdgeVisitor visitor) {
    return scan(file, new EdgeCollector(options, visitor::edge));
  }

  private static EdgeListSummary scan(Path file, EdgeCollector edges) {
    try (InputFiles parts =
        file.toString().equals("-")
            ? InputFiles.of(System.in, "standard input", edges::passedOver)
            : InputFiles.of(file, edges::passedOver)) {
      try {
        String layout = readParts(parts, file.toString(), edges);
        return new EdgeListSummary(edges.edges(), edges.describe(layout));
      } catch (BadInputException e) {
        String line = edges.line() == 0 ? "" : ", line " + edges.line();
        throw new BadInputException(parts.current() + line + ": " + e.getMessage(), e);
      } catch (IOException e) {
        throw new BadInputException(parts.current() + ": " + InputFiles.describe(e), e);
      }
    } catch (IOException e) {
      throw new BadInputException(file + ": " + InputFiles.describe(e), e);
    }
  }

  /** Several files are one list if they are laid out alike, as the parts of a Spark table are. */
  private static String readParts(InputFiles parts, String name, EdgeCollector edges)
      throws IOException {
    String layout = "";
    String first = "";
    int files = 0;
    for (InputFile part = parts.next(); part != null; part = parts.next()) {
      if (!part.name().equals(name) && BESIDE_EDGES.matcher(part.name()).matches()) {
        edges.passedOver(part.name() + " was passed over, as by its name it holds no edges");
        continue;
      }
      edges.atLine(0);
      String found = readPart(part, edges);
      files++;
      if (layout.isEmpty()) {
        layout = found;
        first = part.name();
      } else if (!found.isEmpty() && !found.equals(layout)) {
        throw new IOException(
            "it is laid out otherwise than "
                + first
                + "; unpack them and give the one that is meant");
      }
    }
    String weight = edges.options().columns().get(Role.WEIGHT);
    if (files == 0) {
      throw new IOException("it holds no data files");
    } else if (weight != null
        && !edges.options().ignoresWeights()
        && edges.weights() == 0
        && edges.edges() > 0) {
      throw new IOException("no edge has a value for " + edges.options().flag(Role.WEIGHT, weight));
    }
    return files == 1 ? layout : files + " files; " + layout;
  }

  /** Returns the file's layout in words, or nothing if it has no rows. */
  static String readPart(InputFile part, EdgeCollector edges) throws IOException {
    if (part.parquet() != null) {
      return EdgeRows.readParquet(part.parquet(), edges);
    }
    EdgeListOptions options = edges.options();
    byte[] head = part.head(options.charset());
    if (JsonSplitter.isJson(head)) {
      return JsonEdges.read(part, edges);
    }
    GraphFormat format = GraphFormat.of(head);
    // METIS has no mark, and Matrix Market's may stand above a plain list, as naming columns says.
    if (format == null
        || (options.namesEnds()
            && (format == GraphFormat.METIS || format == GraphFormat.MATRIX_MARKET))) {
      return EdgeRows.readText(part, head, edges);
    } else if (options.namesEnds()) {
      throw new IOException("it is " + format + ", which has no columns for --column from and to");
    }
    format.read(part, options.charset(), edges);
    return format + (edges.weights() > 0 ? " with weights" : " without weights");
  }
}
