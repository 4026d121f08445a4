package io.tripeel.feed.edgelist;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.NodeIds;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** Writes an edge list that {@link EdgeList} reads back with the same ids and weights. */
public final class EdgeListWriter implements Closeable {
  /** Whole weights below this are exact, and are written without a point. */
  private static final double LARGEST_WHOLE = 1e15;

  private final Writer out;

  /** Closing the writer closes {@code out}. */
  public EdgeListWriter(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }

  /** Writes an edge without a weight. */
  public void write(String from, String to) throws IOException {
    line(from, to, "");
  }

  public void write(String from, String to, double weight) throws IOException {
    boolean whole = weight == Math.rint(weight) && weight < LARGEST_WHOLE;
    line(from, to, whole ? Long.toString((long) weight) : Double.toString(weight));
  }

  private void line(String fromId, String toId, String weight) throws IOException {
    String from = NodeIds.printable(fromId);
    String to = NodeIds.printable(toId);
    boolean plain =
        !from.startsWith("#") && !from.startsWith("%") && isTrimmed(from) && isTrimmed(to);
    char separator = plain ? '\t' : ',';
    out.append(plain ? from : quoted(from)).append(separator).append(plain ? to : quoted(to));
    if (!weight.isEmpty()) {
      out.append(separator).append(weight);
    }
    out.append('\n');
  }

  private static boolean isTrimmed(String id) {
    return !id.startsWith(" ") && !id.endsWith(" ") && !id.startsWith("\uFEFF");
  }

  private static String quoted(String id) {
    return '"' + id.replace("\"", "\"\"") + '"';
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
