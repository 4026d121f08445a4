package io.tripeel.feed.edgelist;

import io.tripeel.io.Numbers;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What the cells in a table's first rows look like. */
final class Cells {
  /** Seconds from 1979 to 2099, or the same in thousandths, millionths or billionths. */
  private static final Pattern EPOCH =
      Pattern.compile("([3-9]\\d{8}|[1-3]\\d{9}|40\\d{8})(\\d{3}){0,3}(\\.\\d+)?");

  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3(\\d\\d){1,2})([ T]\\d.*)?"
              + "|(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d");

  private Cells() {}

  static boolean isNumber(String cell) {
    return !cell.isEmpty()
        && !Character.isLetter(cell.charAt(0))
        && !Double.isNaN(Numbers.small(cell));
  }

  static boolean isTime(String cell) {
    return EPOCH.matcher(cell).matches() || DATE.matcher(cell).matches();
  }

  /** Whether a cell is a number or a date, as no column's name is. */
  static boolean isValue(String cell) {
    return isNumber(cell) || isTime(cell);
  }

  static boolean isArrow(String cell) {
    return cell.matches("--|-+>|<->");
  }

  static int filled(List<String> row) {
    return (int) row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** The cells of a column that are not empty. */
  static List<String> column(List<List<String>> rows, int column) {
    return rows.stream()
        .filter(row -> column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  /** Whether a column has values, and all of them pass the test. */
  static boolean all(List<List<String>> rows, int column, Predicate<String> test) {
    List<String> cells = column(rows, column);
    return !cells.isEmpty() && cells.stream().allMatch(test);
  }

  /** Whether a column numbers the rows, from 0 or 1. */
  static boolean countsRows(List<List<String>> rows, int column) {
    List<String> cells = column(rows, column);
    int first = !cells.isEmpty() && cells.get(0).equals("1") ? 1 : 0;
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).equals(Integer.toString(first + i))) {
        return false;
      }
    }
    return !cells.isEmpty();
  }
}
