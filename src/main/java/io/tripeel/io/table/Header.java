package io.tripeel.io.table;

import io.tripeel.io.Numbers;
import io.tripeel.io.time.Times;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Tells a row of column names from a row of values.
 *
 * @param given whether a row has the names that the user gave, if any were given
 * @param known whether a row has the names of all that a record needs
 * @param usual whether one name is a usual one for a column
 */
public record Header(
    Predicate<List<String>> given, Predicate<List<String>> known, Predicate<String> usual) {
  /** So many ids with digits, below names without any, are no accident. */
  private static final int CONTRASTING_IDS = 6;

  /** The place of the first row that is a header by its names, or -1. */
  int findNamed(List<List<String>> rows) {
    boolean belowValues = false;
    for (int i = 0; i < rows.size(); i++) {
      List<String> row = rows.get(i);
      // A row of numbers is no header, and asking about it would load the known names.
      if (row.size() > 1
          && !row.stream().allMatch(TableColumn::isNumber)
          && (given.test(row) || (!belowValues && isKnown(row, rows)))) {
        return i;
      }
      belowValues |=
          row.size() > 1 && TableColumn.isNumber(row.get(0)) && TableColumn.isNumber(row.get(1));
    }
    return -1;
  }

  /** Two known names may be ids if they come again, and three are not. */
  private boolean isKnown(List<String> row, List<List<String>> rows) {
    if (!known.test(row)) {
      return false;
    }
    List<String> names = row.stream().filter(usual).toList();
    List<List<String>> others = rows.stream().filter(other -> !other.equals(row)).toList();
    return names.size() > 2 || ((row.size() > 3 || !hasNumber(row)) && areFresh(names, others));
  }

  /**
   * The place of a first full row that differs from those below it as names do from values, or -1.
   */
  int findByContrast(List<List<String>> rows, int width) {
    for (int i = 0; i < rows.size(); i++) {
      List<String> row = rows.get(i);
      if (filled(row) > 1 && standsOut(row, rows.subList(i + 1, rows.size()), width)) {
        return i;
      } else if (filled(row) > 1 && (2 * filled(row) > width || hasNumber(row))) {
        break;
      }
    }
    return -1;
  }

  private boolean standsOut(List<String> row, List<List<String>> below, int width) {
    List<TableColumn> columns = Table.of(row, below, row.size()).columns();
    if (row.get(0).isEmpty() && columns.get(0).countsRows()) {
      return true;
    } else if (hasNumber(row)
        && !row.stream().allMatch(TableColumn::isNumber)
        && row.stream().filter(usual).count() > 1
        && columns.stream()
            .anyMatch(
                column ->
                    usual.test(column.name())
                        && column.mostly(
                            TableColumn
                                ::isValue))) { // A column may be named by a number, such as a year.
      return true;
    } else if (hasNumber(row)
        || 2 * filled(row) <= width
        || row.stream().anyMatch(Times::isWritten)) {
      return false;
    }
    int contrast = 0;
    for (TableColumn column : columns) {
      String name = column.name();
      // Among the two ids of an edge, one word above numbers may be an id like them.
      boolean telling = column.index() >= 2 || usual.test(name) || column.holdsTimes();
      if (telling
          && !Numbers.isMissing(name)
          && !TableColumn.isNumber(name)
          && column.mostly(TableColumn::isValue)) {
        return true;
      }
      contrast +=
          column.index() < 2 && !hasDigit(name) && column.all(Header::hasDigit) ? below.size() : 0;
    }
    return (columns.get(0).all(TableColumn::isNumber) && columns.get(1).all(TableColumn::isNumber))
        || (contrast >= CONTRASTING_IDS && areFresh(row.subList(0, 2), below))
        || hasUsualNames(row, below);
  }

  /**
   * Whether a row has two names such as tag and user, or starts with twins such as gene1 and gene2.
   */
  boolean hasUsualNames(List<String> row, List<List<String>> below) {
    if (row.size() < 2 || hasNumber(row)) {
      return false;
    }
    List<String> names =
        !below.isEmpty() && areTwins(row.get(0), row.get(1))
            ? row.subList(0, 2)
            : row.stream().filter(usual).toList();
    return names.size() > 1 && areFresh(names, below);
  }

  /** Whether two names differ only as gene1 and gene2 do, or as Actor A and Actor B. */
  public static boolean areTwins(String first, String second) {
    return (first + "\n" + second)
        .matches("(?i)(.+)1(\\W*)\n\\1[2]\\2|(.+)a(\\W*)\n\\3b\\4|u\nv|i\nj");
  }

  /** A name that comes again below is an id, and so is user1 above user7 or above nothing. */
  private static boolean areFresh(List<String> names, List<List<String>> below) {
    Set<String> ids =
        below.stream().flatMap(row -> row.stream().limit(2)).collect(Collectors.toSet());
    Set<String> stems = ids.stream().map(Header::stem).collect(Collectors.toSet());
    return names.stream()
        .noneMatch(
            name ->
                ids.contains(name)
                    || (hasDigit(name)
                        && (below.isEmpty()
                            || (!stem(name).equals(name) && stems.contains(stem(name))))));
  }

  private static String stem(String name) {
    int end = name.length();
    while (end > 0 && Character.isDigit(name.charAt(end - 1))) {
      end--;
    }
    return name.substring(0, end);
  }

  static int filled(List<String> row) {
    return (int) row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static boolean hasNumber(List<String> row) {
    return row.stream().limit(3).anyMatch(TableColumn::isNumber);
  }

  private static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }
}
