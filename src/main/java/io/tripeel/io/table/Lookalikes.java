package io.tripeel.io.table;

import static io.tripeel.io.MalformedRecordException.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tripeel.io.Numbers;
import java.util.List;
import java.util.regex.Pattern;

/** Layouts that pass for a table, though their rows are no records. */
public final class Lookalikes {
  /** Edge lists without a header have up to four columns: two ids, a weight and a time. */
  private static final int WIDEST_LIST = 4;

  private static final Pattern HEADING = Pattern.compile("[^:\\s]+:");

  private Lookalikes() {}

  /** The name of such a layout, or nothing for a table. */
  public static String name(byte[] head, Table table) {
    List<List<String>> rows = table.rows();
    if (rows.isEmpty()) {
      return "";
    }
    List<String> lines = new String(head, ISO_8859_1).lines().limit(Table.ROWS).toList();
    TableColumn first = table.columns().get(0);
    boolean headerless = table.names().isEmpty();
    // The Trivial Graph Format lists the nodes, then a lone #, then the edges.
    int mark = lines.indexOf("#");
    if (isLabelledMatrix(table.names(), rows)
        || isLabelledMatrix(rows.get(0), rows.subList(1, rows.size()))
        || (headerless && isMatrix(rows))) {
      return "an adjacency matrix, with a row and a column for each node";
    } else if (!headerless) {
      return "";
    } else if (first.all(cell -> cell.matches("[(\\[][^)\\]]*"))) {
      return "a list of pairs in brackets";
    } else if (mark > 2
        && !TextTable.isMarked(lines.get(0))
        && new TableColumn(0, "", rows.subList(0, Math.min(mark, rows.size()))).countsRows()) {
      return "the Trivial Graph Format (TGF)";
    } else if (HEADING.matcher(lines.get(0)).matches()
        && (lines.get(0).matches("\\d+:")
            || lines.stream().filter(HEADING.asMatchPredicate()).count() > 1)
        && !first.all(HEADING.asMatchPredicate())) {
      return "a file in blocks, each under a heading line such as " + quote(lines.get(0));
    }
    boolean ragged = rows.stream().map(Header::filled).distinct().count() >= WIDEST_LIST;
    return first.all(cell -> cell.matches("[^:]+:")) || (ragged && holdsOnlyIds(rows))
        ? "an adjacency list"
        : "";
  }

  /** Whether the header lists the labels of the rows. */
  private static boolean isLabelledMatrix(List<String> names, List<List<String>> rows) {
    TableColumn labels = new TableColumn(0, "", rows);
    int shared = Math.min(labels.values().size(), names.size() - 1);
    return shared > 2
        && rows.stream().allMatch(row -> row.size() == names.size())
        && names.subList(1, shared + 1).equals(labels.values().subList(0, shared))
        && labels.distinct() == labels.values().size()
        && new TableColumn(1, "", rows).isNumeric();
  }

  /** Numbers in a square, or wide rows of mostly zeros. */
  private static boolean isMatrix(List<List<String>> rows) {
    int width = rows.get(0).size();
    if (width <= WIDEST_LIST
        || !rows.stream()
            .allMatch(row -> row.size() == width && row.stream().allMatch(TableColumn::isNumber))) {
      return false;
    }
    long zeros =
        rows.stream().flatMap(List::stream).filter(cell -> Numbers.small(cell) == 0).count();
    return rows.size() == width || 3 * zeros > 2L * rows.size() * width;
  }

  /** Whether all cells are alike, as ids are: whole numbers, or none of them numbers or dates. */
  private static boolean holdsOnlyIds(List<List<String>> rows) {
    return rows.stream().flatMap(List::stream).allMatch(cell -> cell.matches("\\d*"))
        || rows.stream().flatMap(List::stream).noneMatch(TableColumn::isValue);
  }
}
