package io.tripeel.feed.edgelist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.NodeIds;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.InputFile;
import io.tripeel.io.InputFiles;
import io.tripeel.io.Numbers;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.table.Table;
import io.tripeel.io.table.TextTable;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes an edge list that {@link EdgeList} reads back with the same ids and weights. Control
 * characters in an id are spelled out, as the feeds do.
 *
 * <p>A line is two ids and perhaps a weight, between tabs. The reader tells a file's layout from
 * its first lines, so those are held back and tried on the reader itself. If they do not come back
 * as they are, as when the first edge looks like a header, the file gets a header and quotes.
 */
public final class EdgeListWriter implements Closeable {
  /** Whole weights below this are exact, and are written without a point. */
  private static final double LARGEST_WHOLE = 1e15;

  private static final String HEADER = "from\tto\tweight\n";

  /** The weight is NaN if there is none. */
  private record WrittenEdge(String from, String to, double weight) {}

  private final Writer out;
  private final List<WrittenEdge> first = new ArrayList<>();
  private boolean decided;

  /** How the reader will take the file, or null if every id is quoted. */
  private @Nullable TextTable layout;

  /** Closing the writer closes {@code out}. */
  public EdgeListWriter(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }

  /** Writes an edge without a weight. */
  public void write(String from, String to) throws IOException {
    write(from, to, Double.NaN);
  }

  public void write(String from, String to, double weight) throws IOException {
    WrittenEdge edge = new WrittenEdge(onOneLine(from), onOneLine(to), weight);
    if (decided) {
      writeLine(edge);
      return;
    }
    first.add(edge);
    if (first.size() == Table.ROWS) {
      decide();
    }
  }

  private static String onOneLine(String id) {
    for (int i = 0; i < id.length(); i++) {
      if (Character.isISOControl(id.charAt(i))) {
        return NodeIds.printable(id);
      }
    }
    return id;
  }

  private void decide() throws IOException {
    decided = true;
    StringBuilder text = new StringBuilder();
    first.forEach(edge -> text.append(line(edge, false)));
    layout = layoutIfReadBack(text.toString().getBytes(UTF_8));
    if (layout != null) {
      out.append(text);
      return;
    }
    out.write(HEADER);
    for (WrittenEdge edge : first) {
      writeLine(edge);
    }
  }

  private @Nullable TextTable layoutIfReadBack(byte[] text) {
    EdgeListOptions options = EdgeListOptions.of(NetworkPart.CROSS);
    List<WrittenEdge> read = new ArrayList<>();
    EdgeCollector edges =
        new EdgeCollector(options, (from, to, w) -> read.add(new WrittenEdge(from, to, w)));
    try (InputFiles parts = InputFiles.of(new ByteArrayInputStream(text), "", note -> {})) {
      InputFile part = parts.next();
      if (part == null) {
        return null;
      }
      EdgeList.readPart(part, edges);
      return read.equals(first) ? EdgeRows.layout(part.head(null), options) : null;
    } catch (IOException | BadInputException misread) {
      return null;
    }
  }

  private void writeLine(WrittenEdge edge) throws IOException {
    String line = line(edge, layout == null);
    boolean comment = layout != null && layout.isComment(line);
    out.write(comment ? line(edge, true) : line);
  }

  private static String line(WrittenEdge edge, boolean quoted) {
    String ids = cell(edge.from, quoted) + "\t" + cell(edge.to, quoted);
    if (Double.isNaN(edge.weight)) {
      return ids + "\n";
    }
    boolean whole = edge.weight == Math.rint(edge.weight) && edge.weight < LARGEST_WHOLE;
    return ids + "\t" + (whole ? Long.toString((long) edge.weight) : edge.weight) + "\n";
  }

  /** Quotes keep the reader from tidying an id. */
  private static String cell(String id, boolean quoted) {
    boolean tidy =
        !id.startsWith("\"")
            && !id.endsWith(".0")
            && !Numbers.isRoundedId(id)
            && !EdgeCollector.RESPELLED_NUMBER.matcher(id).matches()
            && id.equals(TextDecoder.canonical(TextDecoder.trim(id)));
    return tidy && !quoted ? id : '"' + id.replace("\"", "\"\"") + '"';
  }

  @Override
  public void close() throws IOException {
    try (out) {
      if (!decided && !first.isEmpty()) {
        decide();
      }
    }
  }
}
