package io.tripeel.feed.edgelist;

import io.tripeel.feed.schema.ColumnNames;
import io.tripeel.feed.schema.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a row of column names from an edge between two nodes with words for ids. */
final class Header {
  /** How far down a header may stand, below titles. */
  private static final int TITLE_ROWS = 10;

  /** So many ids with digits, below names without any, are no accident. */
  private static final int CONTRASTING_IDS = 6;

  private static final String ROLE = "from|to|source|target|src|dst|dest|destination|start|end";
  private static final String THING =
      "node|vertex|id|user|item|movie|product|artist|friend|author|tag|hashtag|gene|protein"
          + "|origin|pickup|dropoff|trustor|truster|trustee|follower|followee|left|right|head|tail"
          + "|sender|receiver|recipient|parent|child|citing|cited";

  /** Such as source, FromNodeId, user_id or node_1. */
  private static final Pattern USUAL =
      Pattern.compile("(%s|%s|numeric)(%s|%s|name)*[12ab]?".formatted(ROLE, THING, ROLE, THING));

  private Header() {}

  /** The header's place among the first rows of a table, or -1 if it has none. */
  static int find(List<List<String>> rows, EdgeListOptions options) {
    for (int i = 0; i < Math.min(rows.size(), TITLE_ROWS); i++) {
      List<List<String>> others = new ArrayList<>(rows);
      List<String> row = others.remove(i);
      boolean belowEdges =
          rows.subList(0, i).stream()
              .anyMatch(above -> Cells.filled(above) > 1 && hasNumber(above));
      if (hasGivenNames(row, options) || (!belowEdges && namesEnds(row, others))) {
        return i;
      }
    }
    for (int i = 0; i < Math.min(rows.size(), TITLE_ROWS); i++) {
      if (Cells.filled(rows.get(i)) > 1) {
        return standsOut(rows.get(i), rows.subList(i + 1, rows.size())) ? i : -1;
      }
    }
    return -1;
  }

  /** Whether a row has the names that {@code --column} gives, if it gives any. */
  static boolean hasGivenNames(List<String> row, EdgeListOptions options) {
    List<String> names =
        options.columns().entrySet().stream()
            .filter(column -> column.getKey() != Role.WEIGHT || !options.ignoresWeights())
            .map(column -> column.getValue())
            .filter(column -> !column.matches("\\d+"))
            .toList();
    return !names.isEmpty() && names.stream().allMatch(name -> EdgeColumns.find(name, row) >= 0);
  }

  /** Whether a row has the known names of an edge's two ends, which no other row has for ids. */
  static boolean namesEnds(List<String> row, List<List<String>> others) {
    EdgeColumns.Ends ends = hasNumber(row) ? null : EdgeColumns.knownEnds(row);
    if (ends != null && row.stream().anyMatch(EdgeColumns::isWeightName)) {
      return true;
    }
    return ends != null
        && !recurs(row.get(ends.from()), others)
        && !recurs(row.get(ends.to()), others)
        && !(others.isEmpty() && hasDigit(row.get(ends.from())));
  }

  /** Whether a first row differs from those below it as names differ from values. */
  private static boolean standsOut(List<String> row, List<List<String>> below) {
    if (row.get(0).isEmpty() && Cells.countsRows(below, 0)) {
      return true;
    } else if (hasNumber(row)) {
      return false;
    }
    int contrast = 0;
    for (int column = 0; column < row.size(); column++) {
      String name = row.get(column);
      if ((EdgeColumns.isWeightName(name) || EdgeColumns.isTimeName(ColumnNames.key(name)))
          && Cells.all(below, column, Cells::isValue)) {
        return true;
      } else if (column < 2) {
        contrast +=
            !hasDigit(name) && Cells.all(below, column, Header::hasDigit) ? below.size() : 0;
      } else if (EdgeColumns.isWeightName(name)
          || (!name.isEmpty()
              && !Cells.isValue(name)
              && Cells.all(below, column, Cells::isValue))) {
        return true;
      }
    }
    return (Cells.all(below, 0, Cells::isNumber) && Cells.all(below, 1, Cells::isNumber))
        || (contrast >= CONTRASTING_IDS && areFresh(row, below))
        || startsAsUsual(row, below);
  }

  /** Whether a row starts with two names such as tag and user, or gene1 and gene2. */
  static boolean startsAsUsual(List<String> row, List<List<String>> below) {
    return row.size() > 1
        && !hasNumber(row)
        && ((isUsual(row.get(0)) && isUsual(row.get(1)))
            || (!below.isEmpty() && EdgeColumns.areTwins(row, new EdgeColumns.Ends(0, 1))))
        && !(below.isEmpty() && hasDigit(row.get(0)))
        && areFresh(row, below);
  }

  private static boolean areFresh(List<String> row, List<List<String>> below) {
    return !recurs(row.get(0), below) && !recurs(row.get(1), below);
  }

  private static boolean isUsual(String name) {
    return USUAL.matcher(ColumnNames.key(name)).matches();
  }

  private static boolean hasNumber(List<String> row) {
    return row.stream().limit(3).anyMatch(Cells::isNumber);
  }

  private static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }

  /** A name that comes again in a row that is no header is an id, and so is user1 above user7. */
  private static boolean recurs(String name, List<List<String>> rows) {
    String stem = stem(name);
    return rows.stream()
        .filter(row -> !row.contains(name) || EdgeColumns.knownEnds(row) == null)
        .flatMap(row -> row.stream().limit(2))
        .anyMatch(id -> id.equals(name) || (!stem.equals(name) && stem.equals(stem(id))));
  }

  private static String stem(String name) {
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
      end--;
    }
    return name.substring(0, end);
  }
}
