package io.tripeel.io.graphfile;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.DelimitedRows;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Separator;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** The lines of a format whose words are separated by spaces, without its comments. */
final class WordLines {
  private final DelimitedRows rows;
  private final GraphSink sink;
  private long comments;
  private String firstComment = "";

  /** A comment starts with one of {@code marks}. */
  WordLines(InputStream utf8, String marks, GraphSink sink) {
    this.sink = sink;
    rows = new DelimitedRows(utf8, Separator.SPACES, new TextDecoder());
    rows.withComments(
        marks,
        (line, text) -> {
          firstComment = comments++ == 0 ? text : firstComment;
          return true;
        });
  }

  boolean next() throws IOException {
    if (!rows.next()) {
      return false;
    }
    sink.atLine(rows.line());
    MalformedRecordException fault = rows.fault();
    if (fault != null) {
      throw new BadInputException(fault.detail());
    }
    return true;
  }

  /** Moves to a line that must be there. */
  void require(String what) throws IOException {
    if (!next()) {
      throw new IOException("it ends before " + what);
    }
  }

  String firstComment() {
    return firstComment;
  }

  /** This line's number, counting blank lines but not comments. */
  long position() {
    return rows.line() - comments;
  }

  int size() {
    return rows.size();
  }

  /** A word, or nothing past the end of the line. */
  String word(int index) {
    return index < rows.size() ? rows.cell(index) : "";
  }

  long count(int index) {
    try {
      return Long.parseLong(word(index));
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "expected a whole number, but found " + MalformedRecordException.quote(word(index)), e);
    }
  }

  /** The id of a node whose number is at most {@code nodes}. Some writers count from 0. */
  String node(int index, long nodes) {
    long number = count(index);
    if (number < 0 || number > nodes) {
      throw new BadInputException("node " + number + " is not among the " + nodes + " it states");
    }
    return Long.toString(number);
  }

  static IOException wrongCount(GraphFormat format, long stated, long found) {
    return new IOException(
        String.format(
            Locale.ROOT,
            "its %s header calls for %,d entries, but it holds %,d; is it cut off?",
            format,
            stated,
            found));
  }
}
