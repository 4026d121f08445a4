package io.tripeel.feed.edgelist;

import static io.tripeel.io.MalformedRecordException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tripeel.feed.schema.ColumnChooser;
import io.tripeel.feed.schema.Role;
import io.tripeel.graph.BadInputException;
import io.tripeel.io.DelimitedRows;
import io.tripeel.io.InputFile;
import io.tripeel.io.InputLimits;
import io.tripeel.io.MalformedRecordException;
import io.tripeel.io.Numbers;
import io.tripeel.io.Separator;
import io.tripeel.io.TextDecoder;
import io.tripeel.io.parquet.ParquetRows;
import io.tripeel.io.table.Lookalikes;
import io.tripeel.io.table.Separators;
import io.tripeel.io.table.Table;
import io.tripeel.io.table.TableColumn;
import io.tripeel.io.table.TextTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes an edge of each row of a text table. An ordinary row allocates nothing. */
final class EdgeRows {
  private static final Pattern WHOLE_WITH_POINT = Pattern.compile("\\d+\\.0");

  /** An entry of a Python dictionary; NumPy wraps its numbers, as in np.float64(0.5). */
  private static final Pattern ATTRIBUTE =
      Pattern.compile("[{ ]['\"]+([^'\"]+)['\"]+: *(?:[\\w.]+\\()?'?([^,')}]*)");

  /** The dictionary at the end of a row, as NetworkX writes it. */
  private static final Pattern ATTRIBUTES = Pattern.compile("[\\s,;]\"?\\{(['\"].*)?}\"?\\s*$");

  private static final Pattern END_COMMENT = Pattern.compile("^([^\"]*?\\S)\\s+# [^\"]*$");

  private final TextTable layout;
  private final boolean attributes;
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

  private EdgeRows(
      TextTable layout,
      EdgeColumns columns,
      boolean attributes,
      DelimitedRows rows,
      EdgeCollector edges) {
    this.layout = layout;
    this.columns = columns;
    this.attributes = attributes;
    this.rows = rows;
    this.edges = edges;
    List<List<String>> first = layout.sample().rows();
    width = Math.max(columns.names().size(), first.isEmpty() ? 2 : first.get(0).size());
    fromHasPoint = hasPoint(columns.from());
    toHasPoint = hasPoint(columns.to());
    fromName =
        columns.from() < columns.names().size()
            ? columns.names().get(columns.from()).getBytes(UTF_8)
            : new byte[0];
    verbatim = !fromHasPoint && !toHasPoint && !attributes;
  }

  private boolean hasPoint(int column) {
    List<TableColumn> all = layout.sample().columns();
    return column < all.size() && all.get(column).all(WHOLE_WITH_POINT.asMatchPredicate());
  }

  /** The layout of a list, told without the attributes and comments at the ends of its lines. */
  static TextTable layout(byte[] head, EdgeListOptions options) throws IOException {
    boolean attributes = hasAttributes(head);
    String text =
        lines(head)
            .map(line -> attributes ? ATTRIBUTES.matcher(line).replaceFirst("") : line)
            .map(
                line ->
                    line.contains("# ") && !TextTable.isMarked(line)
                        ? END_COMMENT.matcher(line).replaceFirst("$1")
                        : line)
            .collect(Collectors.joining("\n"));
    return TextTable.of(
        text.getBytes(UTF_8),
        ColumnChooser.headers(
            (attributes ? options.withoutWeights() : options).columns().values(),
            row -> !EdgeColumns.knownEnds(row).isEmpty()));
  }

  /** The first lines, without one that is cut off. */
  private static Stream<String> lines(byte[] head) {
    String text = new TextDecoder().decode(head, 0, head.length);
    int end =
        head.length < InputLimits.HEAD_BYTES
            ? text.length()
            : Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    return text.substring(0, end).lines().limit(5L * Table.ROWS);
  }

  private static boolean hasAttributes(byte[] head) {
    List<String> lines =
        lines(head)
            .filter(line -> !line.isBlank() && (!TextTable.isMarked(line) || line.endsWith("}")))
            .limit(TableColumn.TELLING_ROWS * 10L)
            .toList();
    return !lines.isEmpty() && lines.stream().allMatch(ATTRIBUTES.asPredicate());
  }

  /** Returns the layout in words, or nothing if there are no edges. */
  static String readText(InputFile file, byte[] head, EdgeCollector edges) throws IOException {
    EdgeListOptions options = edges.options();
    TextTable layout = layout(head, options);
    Table sample = layout.sample();
    String lookalike = options.namesEnds() ? "" : Lookalikes.name(head, sample);
    if (!lookalike.isEmpty()) {
      throw new IOException(
          "it looks like %s; write each edge on a line of its own as two ids, or, if it is so, give %s %s"
              .formatted(lookalike, options.flag(Role.FROM, "1"), options.flag(Role.TO, "2")));
    }
    boolean attributes = hasAttributes(head);
    int widest =
        Math.max(
            Math.max(2, sample.names().size()),
            sample.rows().stream().mapToInt(List::size).max().orElse(3));
    // With attributes, a name that is given for the weight is one of theirs.
    EdgeColumns columns =
        EdgeColumns.of(
            Table.of(
                sample.names(),
                sample.rows(),
                sample.names().isEmpty() ? widest : sample.names().size()),
            attributes ? options.withoutWeights() : options);
    long before = edges.edges();
    long weightsBefore = edges.weights();
    TextDecoder decoder = new TextDecoder();
    try (InputStream raw = file.content().open()) {
      new EdgeRows(
              layout,
              columns,
              attributes,
              layout.rows(TextDecoder.toUtf8(raw, options.charset()), decoder),
              edges)
          .read();
    }
    if (decoder.guessed()) {
      edges.remark("what is not UTF-8 was read as Windows-1252; --encoding sets another");
    }
    columns.remarks().forEach(edges::remark);
    remarkOnSizeLine(sample, edges.edges() - before, edges);
    boolean weighted = edges.weights() > weightsBefore && options.part().isDense();
    String header = columns.names().isEmpty() ? "no header; " : "a header; ";
    return edges.edges() == before
        ? ""
        : attributes
            ? "NetworkX attributes " + (weighted ? "with" : "without") + " weights"
            : header + columns.describe(weighted);
  }

  /** Reads a Parquet file, and returns its layout in words. */
  static String readParquet(Path file, EdgeCollector edges) throws IOException {
    Table sample = Table.ofParquet(file);
    if (sample.columns().size() < 2) {
      throw new IOException("it has fewer than two columns that can be read");
    }
    EdgeColumns columns = EdgeColumns.of(sample, edges.options());
    int weight = columns.weight() < columns.names().size() ? columns.weight() : -1;
    try (ParquetRows rows = new ParquetRows(file)) {
      rows.choose(IntStream.of(columns.from(), columns.to(), weight).filter(c -> c >= 0).toArray());
      while (rows.next()) {
        edges.atLine(rows.line());
        edges.edge(
            rows.cell(columns.from()),
            rows.cell(columns.to()),
            weight < 0 ? "" : rows.cell(weight));
      }
    }
    columns.remarks().forEach(edges::remark);
    return columns.describe(weight >= 0 && edges.options().part().isDense());
  }

  /** Some lists start with their numbers of nodes and edges, which look like an edge. */
  private static void remarkOnSizeLine(Table layout, long count, EdgeCollector edges) {
    List<String> first = layout.rows().isEmpty() ? List.of() : layout.rows().get(0);
    if (first.size() > 1 && first.get(first.size() - 1).equals(Long.toString(count - 1))) {
      double nodes = Numbers.any(first.get(0));
      if (count > 2 && layout.columns().get(0).all(id -> Numbers.any(id) <= nodes)) {
        edges.remark("its first row may be its size and no edge; if so, start that line with #");
      }
    }
  }

  private void read() throws IOException {
    rows.withComments(TextTable.COMMENT_MARKS, (line, text) -> isComment(text));
    edges.comments(layout.comments());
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
  private boolean isComment(String line) {
    String text = attributes ? ATTRIBUTES.matcher(line).replaceFirst("") : line;
    boolean comment = layout.isComment(text);
    if (comment) {
      edges.comments(1);
      if (layout.looksLikeRow(text)) {
        edges.remark("lines that start with # or % are comments here; quote such an id to keep it");
      }
    } else if (TextTable.isMarked(text)) {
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
    List<String> row = rows.size() == 1 ? Separators.splitOtherwise(rows.cell(0)) : rows.cells();
    if (row.equals(columns.names()) && !isExact(columns.from())) {
      edges.remark("a repeated header was passed over");
      return;
    }
    int size = Math.max(columns.from(), columns.to()) + 1;
    if (row.size() < size) {
      throw new BadInputException(
          "expected two ids, in columns %s and %s, but found only %s"
              .formatted(columns.from() + 1, columns.to() + 1, Table.list(row)));
    }
    while (size < row.size() && !startsTail(row.get(size))) {
      size++;
    }
    checkWidth(row, size);
    int column = columns.weight();
    String weight = attributes ? attribute() : column >= 0 && column < size ? row.get(column) : "";
    edges.edge(
        id(row, columns.from(), fromHasPoint),
        id(row, columns.to(), toHasPoint),
        edges.weight(weight));
  }

  /** Whether a comment or the attributes start in this cell. */
  private boolean startsTail(String cell) {
    return cell.equals("#") || cell.startsWith("# ") || (attributes && cell.startsWith("{"));
  }

  /** A row that is longer than its header may be shifted by a separator within an id. */
  private void checkWidth(List<String> row, int size) {
    int allowed = attributes ? width : Math.max(width, columns.weight() + 1);
    if ((attributes || !columns.names().isEmpty())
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
