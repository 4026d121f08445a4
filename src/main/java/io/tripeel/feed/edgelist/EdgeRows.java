package io.tripeel.feed.edgelist;

import static io.tripeel.io.MalformedRecordException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.graph.BadInputException;
import io.tripeel.io.DelimitedRows;
import io.tripeel.io.InputFile;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.Separator;
import io.tripeel.io.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes an edge of each row of a text table. An ordinary row allocates nothing. */
final class EdgeRows {
  private static final Pattern WHOLE_WITH_POINT = Pattern.compile("\\d+\\.0");

  /** An entry of a Python dictionary; NumPy wraps its numbers, as in np.float64(0.5). */
  private static final Pattern ATTRIBUTE =
      Pattern.compile("[{ ]['\"]+([^'\"]+)['\"]+: *(?:[\\w.]+\\()?'?([^,')}]*)");

  private final TextLayout layout;
  private final EdgeColumns columns;
  private final DelimitedRows rows;
  private final EdgeCollector edges;
  private final int width;

  // A column of whole ids that has gaps is often saved as floating point.
  private final boolean fromHasPoint;
  private final boolean toHasPoint;

  /** Whether ids can be taken as the bytes that they are. */
  private final boolean verbatim;

  /** The header's name for the first id, by which a repeated header is noticed. */
  private final byte[] fromName;

  private boolean started;

  private EdgeRows(TextLayout layout, DelimitedRows rows, EdgeCollector edges) {
    this.layout = layout;
    this.columns = layout.columns();
    this.rows = rows;
    this.edges = edges;
    width =
        Math.max(columns.names().size(), layout.rows().isEmpty() ? 2 : layout.rows().get(0).size());
    fromHasPoint = hasPoint(layout, columns.from());
    toHasPoint = hasPoint(layout, columns.to());
    fromName =
        columns.from() < columns.names().size()
            ? columns.names().get(columns.from()).getBytes(UTF_8)
            : new byte[0];
    verbatim = !fromHasPoint && !toHasPoint && !layout.attributes();
  }

  private static boolean hasPoint(TextLayout layout, int column) {
    return Cells.all(layout.rows(), column, WHOLE_WITH_POINT.asMatchPredicate());
  }

  /** Returns the layout in words, or nothing if there are no edges. */
  static String readText(InputFile file, TextLayout layout, EdgeCollector edges)
      throws IOException {
    long before = edges.edges();
    long weightsBefore = edges.weights();
    TextDecoder decoder = new TextDecoder();
    try (InputStream raw = file.content().open()) {
      InputStream in = TextDecoder.toUtf8(raw, edges.options().charset());
      new EdgeRows(layout, new DelimitedRows(in, layout.separator(), decoder), edges).read();
    }
    if (decoder.guessed()) {
      edges.remark("what is not UTF-8 was read as Windows-1252; --encoding sets another");
    }
    EdgeColumns columns = layout.columns();
    columns.remarks().forEach(edges::remark);
    remarkOnSizeLine(layout, edges.edges() - before, edges);
    boolean weighted = edges.weights() > weightsBefore && edges.options().part().isDense();
    String header = columns.names().isEmpty() ? "no header; " : "a header; ";
    return edges.edges() == before
        ? ""
        : layout.attributes()
            ? "NetworkX attributes " + (weighted ? "with" : "without") + " weights"
            : header + columns.describe(weighted);
  }

  /** Some lists start with their numbers of nodes and edges, which look like an edge. */
  private static void remarkOnSizeLine(TextLayout layout, long count, EdgeCollector edges) {
    List<String> first = layout.rows().isEmpty() ? List.of() : layout.rows().get(0);
    if (first.size() > 1 && first.get(first.size() - 1).equals(Long.toString(count - 1))) {
      double nodes = Numbers.any(first.get(0));
      if (count > 2 && Cells.all(layout.rows(), 0, id -> Numbers.any(id) <= nodes)) {
        edges.remark("its first row may be its size and no edge; if so, start that line with #");
      }
    }
  }

  private void read() throws IOException {
    rows.ofWidth(width).withComments(TextLayout.COMMENT_MARKS, this::isComment);
    for (int i = layout.titles() + (layout.headerRow() ? 1 : 0); i > 0; i--) {
      rows.next();
    }
    if (layout.titles() > 0) {
      edges.remark(EdgeCollector.count(layout.titles(), "row") + " above the table passed over");
    }
    boolean pairs = verbatim && columns.from() == 0 && columns.to() == 1;
    while (rows.next()) {
      edges.atLine(rows.line());
      MalformedRecordException fault = rows.fault();
      if (fault != null) {
        throw new BadInputException(fault.detail());
      } else if (!(started && verbatim && readPlainRow())) {
        readAnyRow();
      }
      started = true;
      if (pairs) {
        rows.readNumberPairs(edges);
      }
    }
  }

  /** A line that could be either is never taken for one or the other without a word. */
  private boolean isComment(long line, String text) {
    boolean comment = layout.isComment(line, text);
    if (comment) {
      edges.comment();
      if (layout.looksLikeEdge(line, text)) {
        edges.remark("lines that start with # or % are comments here; quote such an id to keep it");
      }
    } else if (TextLayout.isMarked(text)) {
      edges.remark("ids that start with # or % were read; a comment has a space after its mark");
    }
    return comment;
  }

  /** Takes a row whose ids are printable ASCII, and returns false for any other. */
  private boolean readPlainRow() {
    int from = columns.from();
    int to = columns.to();
    int size = rows.size();
    if (size <= Math.max(from, to)
        || (size > width && fromName.length > 0)
        || !rows.isPlain(from)
        || !rows.isPlain(to)) {
      return false;
    }
    double weight = Double.NaN;
    if (columns.weight() >= 0 && columns.weight() < size) {
      int column = columns.weight();
      weight =
          rows.isPlain(column)
              ? Numbers.shortDecimal(rows.bytes(), rows.start(column), rows.end(column))
              : Double.NaN;
      if (Double.isNaN(weight)) {
        return false;
      }
    }
    if (Arrays.equals(
        rows.bytes(), rows.start(from), rows.end(from), fromName, 0, fromName.length)) {
      return false;
    }
    edges.ranges(
        rows.bytes(), rows.start(from), rows.end(from), rows.start(to), rows.end(to), weight);
    return true;
  }

  private void readAnyRow() {
    List<String> row =
        rows.size() == 1
            ? Separators.splitOtherwise(rows.cell(0))
            : IntStream.range(0, rows.size()).mapToObj(rows::cell).toList();
    if (row.equals(columns.names()) && !isExact(columns.from())) {
      edges.remark("a repeated header was passed over");
      return;
    }
    int size = Math.max(columns.from(), columns.to()) + 1;
    if (row.size() < size) {
      throw new BadInputException(
          "expected two ids, in columns %s and %s, but found only %s"
              .formatted(columns.from() + 1, columns.to() + 1, EdgeColumns.list(row)));
    }
    while (size < row.size() && !startsTail(row.get(size))) {
      size++;
    }
    checkWidth(row, size);
    int column = columns.weight();
    String weight =
        layout.attributes() ? attribute() : column >= 0 && column < size ? row.get(column) : "";
    edges.edge(
        id(row, columns.from(), fromHasPoint),
        id(row, columns.to(), toHasPoint),
        edges.weight(weight));
  }

  /** Whether a comment or the attributes start in this cell. */
  private boolean startsTail(String cell) {
    return cell.equals("#")
        || cell.startsWith("# ")
        || (layout.attributes() && cell.startsWith("{"));
  }

  /** A row that is longer than its header may be shifted by a separator within an id. */
  private void checkWidth(List<String> row, int size) {
    int allowed = layout.attributes() ? width : Math.max(width, columns.weight() + 1);
    if ((layout.attributes() || !columns.names().isEmpty())
        && row.subList(Math.min(size, allowed), size).stream().anyMatch(cell -> !cell.isEmpty())) {
      throw new BadInputException(
          "the row " + quote(rows.text()) + " has " + size + " fields, not " + width);
    }
  }

  private String attribute() {
    for (Matcher entry = ATTRIBUTE.matcher(rows.text()); entry.find(); ) {
      if (edges.isWeight(entry.group(1))) {
        return entry.group(2).strip();
      }
    }
    return "";
  }

  /** Quotes among tabs are how {@link EdgeListWriter} says that an id is exactly this. */
  private boolean isExact(int column) {
    return layout.separator() == Separator.TAB && column < rows.size() && rows.isQuoted(column);
  }

  private String id(List<String> row, int column, boolean hasPoint) {
    String id = row.get(column);
    if (rows.size() > 1 && isExact(column) && id.indexOf('\n') < 0) {
      return rows.untrimmedCell(column);
    } else if (hasPoint && WHOLE_WITH_POINT.matcher(id).matches()) {
      edges.remark("ids such as 7.0 were read as 7");
      return id.substring(0, id.length() - 2);
    }
    return EdgeCollector.id(id);
  }
}
