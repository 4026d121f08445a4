package io.tripeel.io.graphfile;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/**
 * NIST's Matrix Market coordinate format: a banner, a line with the numbers of rows, columns and
 * entries, and then a row, a column and perhaps a value on each line.
 */
final class MatrixMarket {
  private static final String NO_SIZE =
      "it is Matrix Market without its line of sizes; --column from=1 --column to=2 reads it as an edge list";

  private MatrixMarket() {}

  static void read(InputStream in, GraphSink sink) throws IOException {
    WordLines lines = new WordLines(in, "%#", sink);
    lines.require("the size of its Matrix Market matrix");
    String banner = lines.firstComment().toLowerCase(Locale.ROOT);
    if (banner.matches(".*\\b(array|complex|skew-symmetric)\\b.*")) {
      throw new IOException(
          "it is a Matrix Market array, complex or skew-symmetric matrix; only the coordinate form"
              + " with real, integer or no values is read");
    }
    if (lines.size() != 3 || !lines.word(2).matches("\\d+")) {
      throw new IOException(NO_SIZE);
    }
    long rows = lines.count(0);
    long columns = lines.count(1);
    long stated = lines.count(2);
    if (rows != columns && !sink.isBipartite()) {
      throw new IOException(
          "its Matrix Market matrix is not square, so rows and columns are different nodes; give it as --cross. Or else "
              + NO_SIZE);
    }
    // A symmetric matrix lists only one of its triangles.
    boolean mirrored = banner.contains("symmetric") && sink.isBipartite();
    long entries = 0;
    for (; lines.next(); entries++) {
      if (entries == stated) {
        throw new IOException(
            "it has more entries than its first line calls for, or else " + NO_SIZE);
      }
      String row;
      String column;
      try {
        row = lines.node(0, rows);
        column = lines.node(1, columns);
      } catch (BadInputException e) {
        throw new BadInputException(e.getMessage() + ", or else " + NO_SIZE, e);
      }
      sink.edge(row, column, lines.word(2));
      if (mirrored && !row.equals(column)) {
        sink.edge(column, row, lines.word(2));
      }
    }
    if (entries != stated) {
      throw WordLines.wrongCount(GraphFormat.MATRIX_MARKET, stated, entries);
    }
  }
}
