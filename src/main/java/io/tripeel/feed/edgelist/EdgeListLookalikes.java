package io.tripeel.feed.edgelist;

import io.tripeel.feed.schema.Role;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Tables that describe a graph otherwise than with an edge in each row. */
final class EdgeListLookalikes {
  /** Edge lists without a header have up to four columns: two ids, a weight and a time. */
  private static final int WIDEST_LIST = 4;

  private EdgeListLookalikes() {}

  /** Refuses such a table by name, since its first two columns would pass for edges. */
  static void refuse(
      List<String> lines, List<String> names, List<List<String>> rows, EdgeListOptions options)
      throws IOException {
    String found = rows.isEmpty() ? "" : name(lines, names, rows);
    String first = options.flag(Role.FROM, "1") + " ";
    if (!found.isEmpty()) {
      throw new IOException(
          "it looks like %s; write each edge on a line of its own as two ids, or, if it is so, give %s"
              .formatted(found, first + options.flag(Role.TO, "2")));
    } else if (names.isEmpty() && holdsTriples(rows)) {
      throw new IOException(
          "its rows look like a node, a relation and a node, as in SIF; if they are, give %s, and otherwise %s"
              .formatted(first + options.flag(Role.TO, "3"), options.flag(Role.TO, "2")));
    }
  }

  private static String name(List<String> lines, List<String> names, List<List<String>> rows) {
    if (names.isEmpty() && Cells.all(rows, 0, cell -> cell.matches("[(\\[][^)\\]]*"))) {
      return "a list of pairs in brackets";
    } else if (isLabelledMatrix(names, rows)
        || isLabelledMatrix(rows.get(0), rows.subList(1, rows.size()))
        || (names.isEmpty() && isMatrix(rows))) {
      return "an adjacency matrix";
    }
    // The Trivial Graph Format lists the nodes, then a lone #, then the edges.
    int mark = lines.indexOf("#");
    if (mark > 2
        && Cells.countsRows(rows.subList(0, Math.min(mark, rows.size())), 0)
        && !TextLayout.isMarked(lines.get(0))) {
      return "the Trivial Graph Format (TGF)";
    }
    boolean keyed = Cells.all(rows, 0, cell -> cell.matches("[^:]+:"));
    boolean ragged = rows.stream().map(Cells::filled).distinct().count() >= WIDEST_LIST;
    return names.isEmpty() && (keyed || (ragged && holdsOnlyIds(rows))) ? "an adjacency list" : "";
  }

  /** Whether the header lists the labels of the rows. */
  private static boolean isLabelledMatrix(List<String> names, List<List<String>> rows) {
    List<String> labels = Cells.column(rows, 0);
    int shared = Math.min(labels.size(), names.size() - 1);
    return shared > 2
        && rows.stream().allMatch(row -> row.size() == names.size())
        && labels.stream().distinct().count() == labels.size()
        && names.subList(1, shared + 1).equals(labels.subList(0, shared))
        && Cells.all(rows, 1, Cells::isNumber);
  }

  /** Numbers in a square, or wide rows of mostly zeros. */
  private static boolean isMatrix(List<List<String>> rows) {
    int width = rows.get(0).size();
    if (width <= WIDEST_LIST) {
      return false;
    }
    List<String> cells = rows.stream().flatMap(List::stream).toList();
    long zeros = cells.stream().filter(cell -> cell.matches("0(\\.0*)?(e\\+00)?")).count();
    return rows.stream().allMatch(row -> row.size() == width)
        && cells.stream().allMatch(Cells::isNumber)
        && (rows.size() == width || 3 * zeros > 2L * cells.size());
  }

  /** Whether the second of three columns is a word that repeats, and the third varies. */
  private static boolean holdsTriples(List<List<String>> rows) {
    return !rows.isEmpty()
        && rows.stream().allMatch(row -> row.size() == 3 && !Cells.isValue(row.get(1)))
        && Cells.all(rows, 1, cell -> !Cells.isArrow(cell))
        && Cells.column(rows, 2).stream().noneMatch(Cells::isValue)
        && Set.copyOf(Cells.column(rows, 2)).size() > 2 * Set.copyOf(Cells.column(rows, 1)).size();
  }

  /** Whether all cells are alike, as ids are: whole numbers, or none of them numbers. */
  private static boolean holdsOnlyIds(List<List<String>> rows) {
    return rows.stream().flatMap(List::stream).allMatch(cell -> cell.matches("\\d*"))
        || rows.stream().flatMap(List::stream).noneMatch(Cells::isNumber);
  }
}
