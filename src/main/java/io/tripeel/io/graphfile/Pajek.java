package io.tripeel.io.graphfile;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** Pajek's network format: sections that each start with a line such as {@code *Edges}. */
final class Pajek {
  private final WordLines lines;
  private final NodeLabels labels;
  private String section = "";
  private long nodes = Long.MAX_VALUE;

  /** In a two-mode network, the nodes of the first mode; otherwise 0. */
  private long firstMode;

  private boolean declared;
  private long matrixRow;

  Pajek(InputStream in, GraphSink sink) {
    lines = new WordLines(in, "%#", sink);
    labels = new NodeLabels(sink);
  }

  void read() throws IOException {
    while (lines.next()) {
      if (lines.word(0).startsWith("*")) {
        startSection();
        continue;
      }
      switch (section) {
        case "*vertices" -> labels.declare(lines.node(0, nodes), lines.word(1));
        case "*edges", "*arcs" -> {
          // Drawing options, such as "c Blue", may stand where the weight would.
          boolean option = !lines.word(2).isEmpty() && Character.isLetter(lines.word(2).charAt(0));
          edge(lines.count(0), lines.count(1), option ? "" : lines.word(2));
        }
        case "*edgeslist", "*arcslist" -> {
          for (int i = 1; i < lines.size(); i++) {
            edge(lines.count(0), lines.count(i), "");
          }
        }
        case "*matrix" -> matrixRow();
        default ->
            throw new BadInputException(
                "the Pajek section " + MalformedRecordException.quote(section) + " is not read");
      }
    }
  }

  private void startSection() {
    section = lines.word(0).toLowerCase(Locale.ROOT);
    matrixRow = 0;
    if (section.equals("*vertices")) {
      if (declared) {
        throw new BadInputException(
            "this Pajek project holds more than one network; save it alone");
      }
      declared = true;
      nodes = lines.count(1);
      firstMode = lines.size() > 2 ? lines.count(2) : 0;
    }
  }

  private void matrixRow() {
    matrixRow++;
    for (int i = 0; i < lines.size(); i++) {
      if (Numbers.any(lines.word(i)) != 0) {
        edge(matrixRow, firstMode + i + 1, lines.word(i));
      }
    }
  }

  /** An edge of a two-mode network runs from its first mode to its second. */
  private void edge(long from, long to, String weight) {
    boolean reversed = firstMode > 0 && from > to;
    labels.edge(Long.toString(reversed ? to : from), Long.toString(reversed ? from : to), weight);
  }
}
