package io.tripeel.io.graphfile;

import io.tripeel.graph.BadInputException;
import java.io.IOException;
import java.io.InputStream;

/**
 * The DIMACS challenge formats: a line {@code p PROBLEM NODES EDGES}, and then an edge on each line
 * that starts with {@code e} or {@code a}, or, as in the PACE challenges, with no letter.
 */
final class Dimacs {
  private Dimacs() {}

  static void read(InputStream in, GraphSink sink) throws IOException {
    WordLines lines = new WordLines(in, "c%#", sink);
    lines.require("its DIMACS problem line");
    String problem = lines.word(1);
    if (problem.endsWith("cnf") || problem.equals("min")) {
      throw new IOException("it is a DIMACS " + problem + " problem, which is not read");
    }
    long nodes = lines.count(2);
    long stated = lines.count(3);
    long edges = 0;
    while (lines.next()) {
      String kind = lines.word(0);
      int first = kind.equals("e") || kind.equals("a") ? 1 : 0;
      if (first == 1 || (!kind.isEmpty() && Character.isDigit(kind.charAt(0)))) {
        sink.edge(lines.node(first, nodes), lines.node(first + 1, nodes), lines.word(first + 2));
        edges++;
      } else if (!kind.matches("[nvdx]")) {
        throw new BadInputException("the line is no DIMACS edge, node or comment");
      }
    }
    // Some of the published graphs count each edge in both directions.
    if (edges < stated && 2 * edges != stated) {
      throw WordLines.wrongCount(GraphFormat.DIMACS, stated, edges);
    }
  }
}
